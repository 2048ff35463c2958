import { expect, test } from 'vitest';
import { widestThatFits } from './column-widths.ts';

test('narrow columns keep their room, and the wide ones share what is left', () => {
  expect(widestThatFits([100, 200, 300], 600)).toBe(Infinity);
  expect(widestThatFits([900, 100, 200], 600)).toBe(300);
  expect(widestThatFits([900, 100, 400], 600)).toBe(250);
  expect(widestThatFits([900, 900], 100)).toBe(110);
});
