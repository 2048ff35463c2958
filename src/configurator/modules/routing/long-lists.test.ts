import { Kysely, sql } from 'kysely';
import { expect, test } from 'vitest';
import { itemIn } from '../../../engine/configuration-changes.ts';
import { Replica } from '../../../router/replica.ts';
import { startConfigurator } from '../../../testing/configurator.ts';
import { firstVersionRouter, linesFrom } from '../../../testing/link.ts';
import { startTestRouter } from '../../../testing/router.ts';
import { twoTrunks } from '../../../testing/sip.ts';
import { followedSubjects } from '../../app.ts';
import { ChangeFeed } from '../../platform/changes/feed.ts';
import { eventFrom, storedEvent } from '../../platform/changes/stored-event.ts';
import { migrate } from '../../platform/database/migrate.ts';
import { migrations } from '../../platform/database/migration-files.ts';
import { rowsById, rowsWhere } from '../../platform/database/rows.ts';
import { sqliteDialect } from '../../platform/database/sqlite.ts';
import { LiveNetwork, readConfiguration } from '../network/index.ts';
import { attributeGroupStore } from './attribute-groups.ts';

const VALUES = Array.from({ length: 9000 }, (_, n) => `+1${2_000_000 + ((n * 7919) % 10_007)}`);
const EDITED = [
  '+33',
  ...VALUES.slice(0, 1995),
  ...VALUES.slice(2005, 8000),
  '+34',
  ...VALUES.slice(8000),
  '+35',
];

async function withGroup() {
  const api = await startConfigurator();
  const { id } = await api.post('/routing/attributeGroup', { name: 'World', values: VALUES });
  const path = `/routing/attributeGroup/${id}`;
  const entryOf = ({ headers }) => Number(headers.get('x-journal-entry'));
  return {
    api,
    id,
    path,
    edit: async (fields) => entryOf(await api.send('PUT', path, fields)),
    undo: async (entryId) => entryOf(await api.send('POST', `/ext/journal/${entryId}/undo`)),
    stored: async () => (await api.get(path)).values.join(),
  };
}

test('a small edit journals its difference, and can be previewed, undone and done again', async () => {
  const { api, edit, undo, stored } = await withGroup();
  const entryId = await edit({ values: EDITED });
  expect(await stored()).toBe(EDITED.join());
  const { db } = api.services;
  const rows = [
    await rowsById(db, 'journalEntry', [entryId]),
    await rowsWhere(db, 'journalItem', 'entryId', [entryId]),
  ];
  expect(JSON.stringify(rows[1]).length).toBeLessThan(1000);
  expect(rows[0][0].items[0].differences).toMatchObject([{ after: '8,993 in all, with +33, +34 and +35' }]);
  expect((await api.send('GET', `/ext/journal/${entryId}/impact`)).status).toBe(200);

  const undoing = await undo(entryId);
  expect(await stored()).toBe(VALUES.join());
  await undo(undoing);
  expect(await stored()).toBe(EDITED.join());

  const later = await edit({ values: EDITED.with(5000, '+36') });
  expect((await api.send('POST', `/ext/journal/${entryId}/undo`)).body).toMatchObject({
    code: 'stale',
    blockers: [{ id: later }],
  });
});

test('a stale edit is told of each difference since, and a bad value of its place', async () => {
  const { api, path, edit, stored } = await withGroup();
  const version = (await api.send('GET', path)).headers.get('etag');
  await edit({ values: [...VALUES, '+33'] });
  await edit({ name: 'Earth' });
  await edit({ values: [...VALUES, ' +33', 34, VALUES[0]] });
  const { body } = await api.send('PUT', path, { name: 'Mine' }, { 'if-match': version });
  expect(body.edits.map(({ differences }) => differences[0].after)).toEqual([
    '9,001 in all, with +33',
    'Earth',
    '9,002 in all, with 34',
  ]);
  for (const bad of ['[1', ''])
    expect((await api.send('PUT', path, { values: EDITED.with(8500, bad) })).body.description).toMatch(
      /^values\[8500]: /,
    );
  for (const values of [VALUES.slice(4000), [], [...VALUES, ...VALUES.map((value) => `${value}0`)]]) {
    await edit({ values });
    expect(await stored()).toBe(values.join());
  }
});

test('routers, browsers and other configurators get the difference, and a first-version router the whole list', async () => {
  const { api, id, edit } = await withGroup();
  const { a, rule } = await twoTrunks(api);
  await api.put(`/routing/routingRule/${rule.id}`, { destRRAttr: { attributeGroups: [id] } });
  const router = await startTestRouter(api);
  const old = await firstVersionRouter(api).follow();
  const link = await linesFrom(api, '/ext/router/configuration?version=2');
  const browser = await linesFrom(api, '/ext/events');
  const feed = new ChangeFeed();
  const other = new LiveNetwork(await readConfiguration(api.services.db, followedSubjects, new Map()), feed);
  const events = [];
  api.services.feed.subscribe((event) => events.push(JSON.stringify(storedEvent(event))));

  await edit({ values: EDITED });
  await router.caughtUp();
  expect((await a.ask(router.sipPort, { to: '+341' })).status).toBe(302);
  for (const lines of [link.lines, browser.lines, () => events])
    await expect.poll(() => lines().find((line) => line.includes('"+34"'))?.length).toBeLessThan(1500);
  await expect
    .poll(() =>
      old
        .updates()
        .flatMap(({ changes = [] }) => changes)
        .find(({ kind }) => kind === 'attributeGroup')
        ?.item.values.join(),
    )
    .toBe(EDITED.join());

  // The second time is that of a configurator which started just after the change.
  const event = JSON.parse(events.find((line) => line.includes('"+34"')));
  for (let time = 0; time < 2; time++) {
    feed.publish(
      eventFrom(event, [attributeGroupStore], (reference) => itemIn(other.configuration, reference)),
    );
    expect((await other.latest()).configuration.attributeGroups[0].values.join()).toBe(EDITED.join());
  }

  const replica = new Replica('Test');
  const updates = link.lines().map((line) => JSON.parse(line));
  const editAt = updates.findIndex(({ type }) => type === 'edits');
  for (const update of updates.slice(0, editAt)) replica.apply(update);
  await replica.commit();
  const { view } = replica;
  replica.apply(updates[editAt]);
  const compiling = replica.commit();
  expect(replica.view === view).toBe(true);
  await compiling;
  expect(replica.view.network.configuration.attributeGroups[0].values.join()).toBe(EDITED.join());
  expect(() => replica.apply(updates[editAt])).toThrow('does not fit');
});

test('an entry that holds both whole lists, as earlier releases wrote it, is undone', async () => {
  const { api, id, edit, undo, stored } = await withGroup();
  const entryId = await edit({ values: EDITED });
  const state = (values) => ({ id, name: 'World', type: 'PREFIX', values });
  await api.services.writer
    .updateTable('journalItem')
    .set({ before: state(VALUES), after: state(EDITED), listEdits: null })
    .where('entryId', '=', entryId)
    .execute();
  await undo(entryId);
  expect(await stored()).toBe(VALUES.join());
});

test('groups that were stored in one column keep their values and their order', async () => {
  const db = new Kysely({ dialect: sqliteDialect(':memory:') });
  const earlier = Object.fromEntries(Object.entries(migrations).filter(([name]) => name < '014'));
  await migrate(db, earlier);
  await sql`insert into "attributeGroup" (name, type, "values")
    values ('World', 'PREFIX', ${JSON.stringify(VALUES)}), ('None', 'PREFIX', '[]')`.execute(db);
  await migrations['015-long-lists'].up(db);
  expect((await attributeGroupStore.read(db)).map(({ values }) => values.join())).toEqual([
    VALUES.join(),
    '',
  ]);
});
