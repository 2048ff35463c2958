import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startConfigurator } from '../../../testing/configurator.ts';

const tableOf = (groups) =>
  groups.map(({ name, routingRules }) => `${name}: ${routingRules.map((rule) => rule.name).join(' ')}`);

test('neighbours place an item; without them a new one goes last and an old one stays', async () => {
  const api = await startConfigurator();
  expect((await api.send('GET', '/routing/routingGroup')).status).toBe(204);
  const g = await api.group('G');
  const h = await api.group('H', { prevRRGroupId: -1, nextRRGroupId: g.id });
  const a = await api.rule('a', g);
  const b = await api.rule('b', g);
  const c = await api.rule('c', g, { prevRRId: a.id, nextRRId: b.id });
  await api.put(`/routing/routingRule/${c.id}`, { adminState: 1 });
  expect(tableOf(await api.get('/routing/routingGroup'))).toEqual(['H: ', 'G: a c b']);
  await api.put(`/routing/routingRule/${a.id}`, { rrGroupId: h.id });
  await api.put(`/routing/routingGroup/${h.id}`, { prevRRId: g.id });
  expect(tableOf(await api.get('/routing/routingGroup'))).toEqual(['G: c b', 'H: a']);
});

test('a move between two that are no longer neighbours is refused', async () => {
  const api = await startConfigurator();
  const group = await api.group('G');
  const rules = [];
  for (const name of 'abcd') rules.push(await api.rule(name, group));
  const reply = await api.send('PUT', `/routing/routingRule/${rules[3].id}`, {
    prevRRId: rules[0].id,
    nextRRId: rules[2].id,
  });
  expect(reply).toMatchObject({ status: 409, body: { code: 'stale', field: 'nextRRId' } });
  expect(await api.get('/routing/routingRule')).toEqual(rules);
});

test('any series of moves, additions and deletes leaves a total order with nothing lost', async () => {
  const api = await startConfigurator();
  const model = [];
  for (const name of 'FGH') model.push({ ...(await api.group(name)), routingRules: [] });
  let serial = 0;
  const step = fc.record({
    action: fc.constantFrom('add', 'add', 'move', 'move', 'move', 'move group', 'delete'),
    from: fc.nat(),
    which: fc.nat(),
    to: fc.nat(),
    place: fc.nat(),
  });

  for (const { action, from, which, to, place } of fc.sample(step, { seed: 2, numRuns: 250 })) {
    const source = model[from % 3];
    const target = model[to % 3];
    const insert = (list, item) => {
      const index = place % (list.length + 1);
      const between = { prevRRId: list[index - 1]?.id ?? -1, nextRRId: list[index]?.id ?? -1 };
      list.splice(index, 0, item);
      return between;
    };
    if (action === 'add') {
      const rule = { name: `r${serial++}` };
      Object.assign(rule, await api.rule(rule.name, target, insert(target.routingRules, rule)));
    } else if (action === 'move group') {
      model.splice(from % 3, 1);
      await api.put(`/routing/routingGroup/${source.id}`, insert(model, source));
    } else if (source.routingRules.length > 0) {
      const [rule] = source.routingRules.splice(which % source.routingRules.length, 1);
      if (action === 'delete') await api.delete(`/routing/routingRule/${rule.id}`);
      else
        await api.put(`/routing/routingRule/${rule.id}`, {
          rrGroupId: target.id,
          ...insert(target.routingRules, rule),
        });
    }
    const stored = await api.get('/routing/routingGroup');
    expect(tableOf(stored)).toEqual(tableOf(model));
    for (const list of [stored, ...stored.map(({ routingRules }) => routingRules)]) {
      expect(list.map(({ priority }) => priority)).toEqual(list.map((_, index) => index + 1));
    }
    // The engine's copy follows by patches, never by reading the database again.
    const { routingGroups } = api.services.network.configuration;
    expect(tableOf(routingGroups.map(({ name, rules }) => ({ name, routingRules: rules })))).toEqual(
      tableOf(model),
    );
  }
  expect(model.flatMap(({ routingRules }) => routingRules).length).toBeGreaterThan(20);
});
