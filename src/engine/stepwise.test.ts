import { expect, test } from 'vitest';
import { parseJson } from './parse-json.ts';
import { sortedOrder } from './prefixes/sorted-order.ts';
import { withoutPausing } from './stepwise.ts';

const values = Array.from({ length: 20_000 }, (_, n) => (n % 9 ? `${(n * 7919) % 10_007}` : `["\\${n}, `));

test('long JSON is read in steps, to the same value or the same error', () => {
  const json = { note: JSON.stringify(values), steps: [{ values }, { values: [7, ...values, null, [1]] }] };
  for (const text of [JSON.stringify(json), JSON.stringify(json, null, 1)]) {
    expect([...parseJson(text)].length).toBeGreaterThan(30);
    expect(JSON.stringify(withoutPausing(parseJson(text)))).toBe(JSON.stringify(json));
  }
  const list = JSON.stringify(values);
  for (const text of [list.slice(0, -1), `${list.slice(0, -1)},]`, list.replace('"7919"', '07')])
    expect(() => withoutPausing(parseJson(text))).toThrow(SyntaxError);
});

test('keys are sorted in steps', () => {
  expect([...sortedOrder(values)].length).toBeGreaterThan(30);
  expect(Array.from(withoutPausing(sortedOrder(values)), (index) => values[index])).toEqual(
    values.toSorted(),
  );
});
