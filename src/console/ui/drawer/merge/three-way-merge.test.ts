import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { users } from '../../../../contract/identity/user.ts';
import { attributeGroups } from '../../../../contract/routing/attribute-group.ts';
import { routingRule } from '../../../../contract/routing/routing-rule.ts';
import { layoutOf } from '../../../../contract/wire/layout.ts';
import { threeWayMerge, withTheirs } from './three-way-merge.ts';

const prefix = (value) => ({ type: 'PREFIX', value });
const called = (...values) => ({ destination: { attributes: values.map(prefix), attributeGroups: [] } });
const merge = (base, mine, theirs, schema = routingRule) =>
  threeWayMerge(layoutOf(schema), { base, mine: { ...base, ...mine }, theirs: { ...base, ...theirs } });
const labelsOf = ({ conflicts }) => conflicts.map(({ label }) => label);

test('prefixes that two people add are both kept, and one that either removes is gone', () => {
  expect(merge(called('+33', '+34'), called('+33', '+377'), called('+33', '+34', '+376'))).toEqual({
    values: called('+33', '+376', '+377'),
    conflicts: [],
  });
});

test('different fields merge, at any depth, and so does what only my form holds', () => {
  const base = { name: 'A', adminState: 'UNLOCKED', ...called('+33') };
  const groups = { destination: { attributes: [prefix('+33')], attributeGroups: [7] } };
  expect(
    merge(base, { name: 'B', password: 'new', ...groups }, { adminState: 'LOCKED', ...called('+34') }),
  ).toEqual({
    values: {
      name: 'B',
      password: 'new',
      adminState: 'LOCKED',
      destination: { attributes: [prefix('+34')], attributeGroups: [7] },
    },
    conflicts: [],
  });
});

test('one field set to two values is a conflict, which either side can win', () => {
  const { values, conflicts } = merge(
    { name: 'A', leastScore: 1 },
    { name: 'B', leastScore: 2 },
    { name: 'C', leastScore: null },
  );
  expect(conflicts).toMatchObject([{ label: 'Name', base: 'A', mine: 'B', theirs: 'C' }, { theirs: null }]);
  expect(withTheirs(values, conflicts.slice(1))).toEqual({ name: 'B', leastScore: null });
  expect(values.leastScore).toBe(2);
});

test('a list whose order matters is not merged', () => {
  const to = (...ids) => ({ actions: ids.map((nodeId) => ({ nodeId })) });
  expect(labelsOf(merge(to(1), to(1, 2), to(1, 3)))).toEqual(['Actions']);
});

test('a merge never makes a condition match every call, nor undoes that unasked', () => {
  const conflict = ['Destination: Prefixes and hosts'];
  expect(labelsOf(merge(called('1', '2'), called('1'), called('2')))).toEqual(conflict);
  expect(labelsOf(merge(called('1'), called('1', '2'), called()))).toEqual(conflict);
  const withHost = (...values) => ({
    destination: { attributes: [{ type: 'HOST_NAME', value: 'example.com' }, ...values.map(prefix)] },
  });
  expect(labelsOf(merge(withHost('1', '2'), withHost('1'), withHost('2')))).toEqual(conflict);
});

test('a user’s properties merge one by one', () => {
  const having = (...values) => ({
    values: values.map((value, index) => ({ propertyId: index + 1, value })),
  });
  const { values, conflicts } = merge(
    having('a', 'b', 'c'),
    having('A', 'b', 'x'),
    having('a', 'B', 'y'),
    users.item,
  );
  expect(values).toEqual(having('A', 'B', 'x'));
  expect(withTheirs(values, conflicts)).toEqual(having('A', 'B', 'y'));
});

test('a group of 200,000 prefixes merges', () => {
  const values = Array.from({ length: 200_000 }, (_, index) => String(index));
  const merged = merge(
    { values },
    { values: [...values, '+1'] },
    { values: [...values.slice(1), '+2'] },
    attributeGroups.item,
  );
  expect(merged.values.values).toHaveLength(200_001);
  expect(merged.values.values.slice(-2)).toEqual(['+2', '+1']);
});

describe('for any three rules', () => {
  const ids = fc.shuffledSubarray([1, 2, 3, 4]);
  const rule = fc.record({
    name: fc.constantFrom('A', 'B', 'C'),
    isEmergency: fc.boolean(),
    sourceNodes: ids,
    destination: fc.record({
      attributes: ids.map((all) => all.map(String).map(prefix)),
      attributeGroups: ids,
    }),
    actions: ids.map((all) => all.map((nodeId) => ({ nodeId }))),
  });
  const forAll = (check) => fc.assert(fc.property(rule, rule, rule, check), { numRuns: 500 });
  const setsOf = ({ sourceNodes, destination }) => ({
    sourceNodes: sourceNodes.toSorted(),
    attributes: destination.attributes.map(({ value }) => Number(value)).sort(),
    attributeGroups: destination.attributeGroups.toSorted(),
  });

  test('an edit by one person alone, or the same edit by both, is taken as it is', () => {
    forAll((base, edited) => {
      for (const [mine, theirs] of [
        [edited, base],
        [base, edited],
        [edited, edited],
      ])
        expect(merge(base, mine, theirs)).toEqual({ values: edited, conflicts: [] });
    });
  });

  test('who saves first changes nothing but the order within sets', () => {
    forAll((base, one, other) => {
      const first = merge(base, one, other);
      const second = merge(base, other, one);
      const resolved = withTheirs(second.values, second.conflicts);
      expect(labelsOf(first)).toEqual(labelsOf(second));
      expect({ ...first.values, destination: null, ...setsOf(first.values) }).toEqual({
        ...resolved,
        destination: null,
        ...setsOf(resolved),
      });
    });
  });

  test('every edit is in the result or in a conflict, and nothing else changes', () => {
    forAll((base, mine, theirs) => {
      const { values, conflicts } = merge(base, mine, theirs);
      const isSettled = (key) => !conflicts.some(({ path }) => path.at(-1) === key);
      for (const key of ['name', 'isEmergency', 'actions'].filter(isSettled)) {
        const edits = [mine[key], theirs[key]].filter(
          (value) => JSON.stringify(value) !== JSON.stringify(base[key]),
        );
        for (const expected of edits.length > 0 ? edits : [base[key]]) expect(values[key]).toEqual(expected);
      }
      for (const key of Object.keys(setsOf(base)).filter(isSettled)) {
        const has = (version, id) => setsOf(version)[key].includes(id);
        expect(setsOf(values)[key]).toEqual(
          [1, 2, 3, 4].filter((id) =>
            has(base, id) ? has(mine, id) && has(theirs, id) : has(mine, id) || has(theirs, id),
          ),
        );
      }
    });
  });
});
