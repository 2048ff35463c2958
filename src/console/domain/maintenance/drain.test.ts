import { expect, test } from 'vitest';
import { drainOf, drainOfAll, drainStyle } from './drain.ts';

const figures = (attempts, completed, active = 0) => ({ attempts, completed, active });
const wordFor = (...directions) => drainStyle(drainOf(directions)).word;

test('an element has drained only if every call on it was reported', () => {
  expect(wordFor(figures(10, 10), figures(0, 0))).toBe('Drained');
  expect(wordFor(figures(10, 10, 2), figures(0, 0, 2))).toBe('2 calls up');
  expect(wordFor(figures(10, 9))).toBe('None known to be up');
  expect(wordFor(figures(10, 9, 1))).toBe('At least 1 call up');
  expect(wordFor(figures(10, 10), figures(5, 0))).toBe('Ends not reported');
  expect(wordFor(figures(0, 0))).toBe('No calls seen');
});

test('a call that passes two elements is not counted twice', () => {
  const wordForAll = (...each) => drainStyle(drainOfAll(each.map((one) => drainOf([one])))).word;
  expect(wordForAll(figures(5, 5, 3), figures(5, 5, 2))).toBe('At least 3 calls up');
  expect(wordForAll(figures(5, 5, 3), figures(5, 5))).toBe('3 calls up');
  expect(wordForAll(figures(5, 5), figures(5, 0))).toBe('Ends not reported');
});
