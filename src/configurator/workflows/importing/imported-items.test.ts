import { expect, test } from 'vitest';
import { startConfigurator } from '../../../testing/configurator.ts';
import { normalizationGroupStore } from '../../modules/routing/index.ts';
import { applyChange } from '../../platform/changes/change.ts';
import { ImportedItems } from './imported-items.ts';

async function start() {
  const api = await startConfigurator();
  const node = await api.node('Edge');
  const trunk = await api.trunk('Carrier', node);
  /** Each rule is `key:name:prefix`, and each has a normalization group of its own. */
  const importRules = (...rules) =>
    applyChange(api.services, { name: 'admin', address: '' }, async (change) => {
      const items = await ImportedItems.open(change, 'test');
      const drafts = [];
      for (const [key, name, value] of rules.map((rule) => rule.split(':'))) {
        const group = await items.put(normalizationGroupStore, key, { name });
        const actions = [{ peerConnectionId: trunk.id, destinationNormalizationId: group.id }];
        drafts.push({
          key,
          draft: { name, actions, ...(value && { destination: { attributes: [{ value }] } }) },
        });
      }
      await items.putRules('Imported', drafts);
      return { warnings: await items.removeRest(), changed: (await change.transitions()).length };
    });
  const group = () => api.named('/routing/routingGroup', 'Imported');
  const rules = async () => (await group()).routingRules;
  const names = async () => (await rules()).map(({ name }) => name);
  const undoLast = async () => api.post(`/ext/journal/${(await api.journal())[0].id}/undo`);
  return { api, trunk, importRules, group, rules, names, undoLast };
}

test('the same source again changes nothing', async () => {
  const { importRules, group } = await start();
  await importRules('1:A:+1', '2:B:+44', '3:C');
  expect((await group()).adminState).toBe('LOCKED');
  expect((await importRules('1:A:+1', '2:B:+44', '3:C')).changed).toBe(0);
});

test('a newer source reorders, renames, adds and deletes, and keeps ids', async () => {
  const { api, importRules, rules, names, undoLast } = await start();
  await importRules('1:A:+1', '2:B:+44', '3:C');
  const [a, , c] = await rules();
  await importRules('3:C', '4:D', '1:Renamed');
  expect(await rules()).toMatchObject([
    { id: c.id },
    { name: 'D' },
    { id: a.id, name: 'Renamed', destRRAttr: { attributes: [] } },
  ]);
  expect((await api.get('/normalization/group')).map(({ groupName }) => groupName).sort()).toEqual([
    'C',
    'D',
    'Renamed',
  ]);

  await undoLast();
  expect(await names()).toEqual(['A', 'B', 'C']);
  await importRules('2:B:+44');
  expect(await names()).toEqual(['B']);
});

test('what people did since stays: a name, the unlocking, an added rule, and what it uses', async () => {
  const { api, trunk, importRules, group, rules, names } = await start();
  await importRules('1:A', '2:B');
  const [a, b] = await rules();
  await api.put(`/routing/routingRule/${a.id}`, { name: 'Mine' });
  await api.put(`/routing/routingGroup/${a.rrGroupId}`, { adminState: 'UNLOCKED' });
  await api.rule('Added', await group(), {
    actions: [
      { peerConnectionId: trunk.id, destNormalizationGroupId: b.actions[0].destNormalizationGroupId },
    ],
  });
  const { warnings } = await importRules('1:A:+1');
  expect(await names()).toEqual(['Mine', 'Added']);
  expect((await group()).adminState).toBe('UNLOCKED');
  expect(warnings).toEqual([expect.stringMatching(/“B” is no longer in the source.*“Added” uses it/)]);
});

test('an item of the same name that was made by hand is left alone', async () => {
  const { api, importRules } = await start();
  await api.post('/normalization/group', { groupName: 'A', normalizationAttrs: [{ regExp: '^0' }] });
  await importRules('1:A');
  expect(await api.get('/normalization/group')).toMatchObject([
    { groupName: 'A', normalizationAttrs: [{ regExp: '^0' }] },
    { groupName: 'A 2' },
  ]);
});
