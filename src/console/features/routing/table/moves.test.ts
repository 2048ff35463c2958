import fc from 'fast-check';
import { expect, test } from 'vitest';
import { make } from '../../../../testing/configuration.ts';
import { gapFor, moveInto, rulesTo, stepsOf, withMove } from './moves.ts';
import { rowsOf } from './rows.ts';

const tableOf = (...sizes) =>
  sizes.map((size, group) =>
    make.group(group + 1, {
      name: 'GHI'[group],
      rules: Array.from({ length: size }, (_, rule) =>
        make.rule(group * 10 + rule + 1, { name: `${'ghi'[group]}${rule + 1}`, groupId: group + 1 }),
      ),
    }),
  );
const namesOf = (groups) => rowsOf(groups, new Set()).map(({ name }) => name);

function dragged(groups, from, over, collapsed = new Set()) {
  const rows = rowsOf(groups, collapsed);
  const gap = gapFor(rows, from % rows.length, over % rows.length);
  const move = gap === undefined ? undefined : moveInto(rows, groups, from % rows.length, gap);
  return move ? withMove(groups, move) : groups;
}

test.each([
  ['g2', 'g1', 'G g2 g1 H h1 I'],
  ['g2', 'G', 'G g2 g1 H h1 I'],
  ['g1', 'h1', 'G g2 H h1 g1 I'],
  ['g1', 'I', 'G g2 H h1 I g1'],
  ['h1', 'H', 'G g1 g2 h1 H I'],
  ['h1', 'G', 'G h1 g1 g2 H I'],
  ['G', 'H', 'H h1 G g1 g2 I'],
  ['I', 'g2', 'I G g1 g2 H h1'],
  ['G', 'g2', 'G g1 g2 H h1 I'],
])('%s dropped on %s', (held, under, result) => {
  const groups = tableOf(2, 1, 0);
  expect(
    namesOf(dragged(groups, namesOf(groups).indexOf(held), namesOf(groups).indexOf(under))).join(' '),
  ).toBe(result);
});

test('any series of drags loses nothing and doubles nothing', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(), fc.nat(), fc.subarray([1, 2, 3]))), (drags) => {
      const before = tableOf(4, 0, 3);
      const after = drags.reduce(
        (groups, [from, over, collapsed]) => dragged(groups, from, over, new Set(collapsed)),
        before,
      );
      expect(namesOf(after).sort()).toEqual(namesOf(before).sort());
      expect(after.flatMap(({ id, rules }) => rules.filter(({ groupId }) => groupId !== id))).toEqual([]);
    }),
    { seed: 7 },
  );
});

test('a checked rule takes the other checked ones with it, in their order', () => {
  const groups = tableOf(4, 2);
  const checked = [groups[0].rules[0], groups[0].rules[2], groups[1].rules[1]];
  const move = moveInto(rowsOf(groups, new Set()), groups, 1, 5, checked);
  expect(namesOf(withMove(groups, move)).join(' ')).toBe('G g2 g4 g1 g3 h2 H h1');
});

test('each request of a move names its true neighbours, and together they give the order that was shown', () => {
  const groups = tableOf(6, 3);
  const all = groups.flatMap(({ rules }) => rules);
  fc.assert(
    fc.property(fc.subarray(all, { minLength: 1 }), fc.integer({ min: 1, max: 9 }), (rules, position) => {
      const move = rulesTo(rules, groups[0], position);
      let order = groups[0].rules.map(({ id }) => id);
      for (const { items, body } of stepsOf(move)) {
        order = order.filter((id) => id !== items[0].id);
        const index = order.indexOf(body.previousId) + 1;
        expect(order[index] ?? -1).toBe(body.nextId);
        order.splice(index, 0, items[0].id);
      }
      expect(order).toEqual(withMove(groups, move)[0].rules.map(({ id }) => id));
    }),
    { seed: 7 },
  );
});
