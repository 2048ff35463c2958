import fc from 'fast-check';
import { expect, test } from 'vitest';
import { make } from '../../../../testing/configuration.ts';
import { gapFor, moveInto, rowsOf, withMove } from './rows.ts';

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
