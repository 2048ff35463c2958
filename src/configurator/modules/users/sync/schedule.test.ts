import { expect, test } from 'vitest';
import { syncDue } from './schedule.ts';

const at = (time) => `2026-03-${time}:00.000Z`;
const server = {
  syncIntervalMinutes: 30,
  fullSyncIntervalDays: 2,
  fullSyncHour: 3,
  fullSyncMinute: 15,
  status: 'AVAILABLE',
  syncMark: '',
  heldRemovals: 0,
  removalDeclinedAt: null,
  lastFullSyncAt: at('10T14:00'),
  lastSyncAt: at('12T03:00'),
  lastTriedAt: at('12T03:00'),
};

test.each([
  [{}, '12T03:14', undefined],
  [{}, '12T03:15', 'full'],
  [{ lastFullSyncAt: at('12T03:15') }, '12T03:29', undefined],
  [{ lastFullSyncAt: at('12T03:15') }, '12T03:30', 'changes'],
  [{ fullSyncIntervalDays: 0, syncIntervalMinutes: 0 }, '30T00:00', undefined],
  [{ syncMark: null }, '12T03:01', 'full'],
  [{ status: 'UNAVAILABLE', syncMark: null }, '12T03:04', undefined],
  [{ status: 'UNAVAILABLE' }, '12T03:05', 'changes'],
  [{ heldRemovals: 9, lastFullSyncAt: at('01T03:15') }, '12T03:04', undefined],
  [{ heldRemovals: 9 }, '12T03:05', 'full'],
  [{ removalDeclinedAt: at('12T04:00'), syncMark: '20260310140000.0Z' }, '12T04:01', 'changes'],
  [{ removalDeclinedAt: at('12T04:00'), syncMark: null }, '14T03:14', undefined],
  [{ removalDeclinedAt: at('12T04:00'), syncMark: null }, '14T03:15', 'full'],
])('with %j, at %s the sync due is %s', (changes, time, due) => {
  expect(syncDue({ ...server, ...changes }, Date.parse(at(time)))).toBe(due);
});
