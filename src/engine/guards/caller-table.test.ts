import { expect, test } from 'vitest';
import { MOST_LISTED_CALLERS } from '../../contract/limits/guard-callers.ts';
import { seeded } from '../../testing/random.ts';
import { CallerTable } from './caller-table.ts';
import { MOST_HITS } from './recent-hits.ts';

const RATE = { maxCalls: 3, perSeconds: 600, blockSeconds: 3600 };

/** Keeps every call, and counts them anew each time. */
function plainCount({ maxCalls, perSeconds, blockSeconds }) {
  let passed = [];
  const blockedUntil = {};
  return {
    call(caller, at) {
      if (at < (blockedUntil[caller] ?? 0)) return 'LISTED';
      const recent = passed.filter((one) => one.caller === caller && at - one.at < perSeconds * 1000);
      if (recent.length < maxCalls) {
        passed.push({ caller, at });
        return 'COUNTED';
      }
      passed = passed.filter((one) => one.caller !== caller);
      blockedUntil[caller] = at + blockSeconds * 1000;
      return 'TRIPPED';
    },
    release: (caller) => delete blockedUntil[caller],
  };
}

test('on random calls, repeats and releases, two tables that share hits count as one plain count does', () => {
  const seen = new Set();
  for (let seed = 1; seed <= 200; seed++) {
    const { below } = seeded(seed);
    const rate = { maxCalls: below(5), perSeconds: 1 + below(20), blockSeconds: 1 + below(20) };
    const tables = [new CallerTable(), new CallerTable()];
    const plain = plainCount(rate);
    for (let key = 0, at = 0; key < 200; key++) {
      at += 500 * (1 + below(3));
      const caller = `+${below(4)}`;
      const hit = { at, key };
      const [own, other] = below(2) ? tables : tables.toReversed();
      const foreseen = own.isListed(caller, at)
        ? 'LISTED'
        : own.wouldTrip(rate, caller, hit)
          ? 'TRIPPED'
          : 'COUNTED';
      const { is, listing } = own.count(rate, caller, hit);
      const expected = plain.call(caller, at);
      expect([foreseen, is], `seed ${seed}, call ${key}`).toEqual([expected, expected]);
      seen.add(is);
      if (below(3) === 0) expect(own.count(rate, caller, { key, at: at + 1 }).is).toBe('IGNORED');
      if (!listing) other.merge(rate, caller, hit, at);
      else other.take(caller, listing, at);
      if (!listing || below(6) > 0) continue;
      plain.release(caller);
      for (const table of tables) table.take(caller, { ...listing, releasedAt: at + 2 }, at);
    }
  }
  expect([...seen].sort()).toEqual(['COUNTED', 'LISTED', 'TRIPPED']);
});

test('a flood of made-up numbers pushes out its own, and not a caller who called twice', () => {
  const table = new CallerTable();
  for (const key of [1, 2]) table.count(RATE, 'offender', { at: 1, key });
  for (let number = 0; number < 3 * MOST_HITS; number++) table.count(RATE, `+${number}`, { at: 2, key: 0 });
  const isKept = (caller) => table.wouldTrip({ ...RATE, maxCalls: 1 }, caller, { at: 3, key: 9 });
  expect(['+0', `+${3 * MOST_HITS - 1}`].map(isKept)).toEqual([false, true]);
  expect([3, 4].map((key) => table.count(RATE, 'offender', { at: 3, key }).is)).toEqual([
    'COUNTED',
    'TRIPPED',
  ]);
});

test('a full list lifts no block, still stops a caller who is past the limit, and has room once blocks end', () => {
  const rate = { ...RATE, maxCalls: 0 };
  const table = new CallerTable();
  for (let number = 0; number < 2 * MOST_LISTED_CALLERS; number++)
    table.count(rate, `+${number}`, { at: 1, key: 0 });
  expect([...table.listedAt(2)]).toHaveLength(MOST_LISTED_CALLERS);
  expect(table.isListed('+0', 2)).toBe(true);
  expect(table.wouldTrip(rate, 'late', { at: 2, key: 0 })).toBe(true);
  expect(table.count(rate, 'late', { at: 3_600_001, key: 0 }).is).toBe('TRIPPED');
});

test('an old release does not lift a later block', () => {
  const table = new CallerTable();
  table.count({ ...RATE, maxCalls: 0 }, '+1', { at: 5000, key: 1 });
  table.take('+1', { since: 1000, until: 9000, releasedAt: 2000 }, 5000);
  expect(table.isListed('+1', 6000)).toBe(true);
});
