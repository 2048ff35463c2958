import { expect, test } from 'vitest';
import { leastWidths } from './column-widths.ts';

const unbreakable = (...widths) => widths.map((width) => ({ unwrapped: width, wrapped: width }));

test('narrow columns keep their room, and the wide ones share what is left', () => {
  expect(leastWidths(unbreakable(100, 200, 300), 600)).toEqual([100, 200, 300]);
  expect(leastWidths(unbreakable(900, 100, 200), 600)).toEqual([300, 100, 200]);
  expect(leastWidths(unbreakable(900, 100, 400), 600)).toEqual([250, 100, 250]);
  expect(leastWidths(unbreakable(900, 900), 100)).toEqual([110, 110]);
});

test('columns wrap before any is cut, and as few as can be', () => {
  const needs = [
    { unwrapped: 400, wrapped: 210 },
    { unwrapped: 200, wrapped: 120 },
    { unwrapped: 180, wrapped: 120 },
  ];
  expect(leastWidths(needs, 780)).toEqual([400, 200, 180]);
  expect(leastWidths(needs, 700)).toEqual([210, 200, 180]);
  expect(leastWidths(needs, 520)).toEqual([210, 120, 180]);
  expect(leastWidths(needs, 420)).toEqual([180, 120, 120]);
});
