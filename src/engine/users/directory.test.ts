import fc from 'fast-check';
import { expect, test } from 'vitest';
import { idsOf } from '../../contract/collections.ts';
import { UserIndex } from './directory.ts';

test('after any puts and removals, an index finds what a scan would', () => {
  const step = fc.record({
    id: fc.nat(5),
    value: fc.constantFrom('a', 'A', 'b', undefined),
    isRemoval: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.array(step, { maxLength: 30 }), (steps) => {
      const users = new UserIndex([1]);
      for (const { id, value, isRemoval } of steps) {
        if (isRemoval) users.remove(id);
        else users.put({ id, name: '', values: { 1: value, 2: value } });
      }
      const scanned = idsOf([...users.all()].filter(({ values }) => values[1]?.toLowerCase() === 'a')).sort();
      for (const propertyId of [1, 2])
        expect(idsOf([...users.withValue(propertyId, 'A')]).sort()).toEqual(scanned);
    }),
    { seed: 6 },
  );
});
