import { expect, test } from 'vitest';
import { failingDestinations, startOfFailure, worstTrunks } from './attention.ts';

function calls(attempts, lost, more = {}) {
  const share = attempts === 0 ? null : 100 * (1 - lost / attempts);
  return {
    attempts,
    completed: attempts,
    answered: attempts - lost,
    failed: lost,
    asr: share,
    ner: share,
    mos: 4.3,
    ...more,
  };
}

test('a destination that is failing now comes before one that lost more calls earlier', () => {
  const day = [
    calls(9000, 400, { id: 1 }),
    calls(5000, 12, { id: 44 }),
    calls(80, 0, { id: 49 }),
    calls(9, 2, { id: 81 }),
  ];
  const recent = [calls(60, 4, { id: 1 }), calls(12, 12, { id: 44 }), calls(2, 2, { id: 81 })];
  expect(failingDestinations(day, recent).map(({ id }) => id)).toEqual([44, 1, 81]);
});

test('a failure starts where most calls begin to be lost, whatever strays and gaps there are', () => {
  const minutes = [
    calls(5, 0),
    calls(1, 1),
    calls(6, 0),
    calls(0, 0),
    calls(4, 4),
    calls(0, 0),
    calls(1, 0),
    calls(5, 5),
  ];
  expect(startOfFailure(minutes)).toBe(4);
  expect(startOfFailure(minutes.slice(0, 3))).toBeUndefined();
});

test('many locked trunks hide neither the one that answers worst nor the one that sounds poor', () => {
  const trunks = [
    ...[1, 2, 3, 4, 5].map((number) => ({ name: `Locked ${number}`, state: 'locked' })),
    { name: 'Down', state: 'down' },
    { name: 'Few calls', figures: calls(3, 3) },
    { name: 'Well', figures: calls(100, 1) },
    { name: 'Noisy', figures: calls(100, 0, { mos: 2.9 }) },
    { name: 'Worst', figures: calls(100, 60) },
  ];
  expect(worstTrunks(trunks).map(({ name }) => name)).toEqual([
    'Down',
    'Locked 1',
    'Locked 2',
    'Worst',
    'Noisy',
  ]);
});
