import { expect, test } from 'vitest';
import { activeAlarm } from '../../../contract/alarms/alarm.ts';
import { newCausesIn, wallAlarmsOf, withFirst } from './wall-alarms.ts';

const alarm = (id, source, severity, fields = {}) =>
  activeAlarm.parse({ id, source, severity, name: source, raisedAt: '', ...fields });
const wallOf = (alarms, filter = {}) =>
  wallAlarmsOf(alarms, { severities: [], search: '', hidesAcknowledged: false, ...filter });
const sourcesOf = (groups) => groups.map(({ source }) => source);

const site = alarm(1, 'Leeds', 'CRITICAL');
const trunk = alarm(2, 'Carrier', 'MAJOR', { causedBy: 1 });
const door = alarm(3, 'Door', 'MAJOR');

test('filters and counts are of causes, and what a cause explains goes with it', () => {
  const all = [site, trunk, door];
  expect(Object.fromEntries(wallOf(all).counts)).toEqual({ CRITICAL: 1, MAJOR: 1 });
  expect(wallOf(all, { severities: ['MAJOR'] })).toMatchObject({ causes: [door], hidden: 2 });
  expect(wallOf(all, { search: 'carrier' })).toMatchObject({ causes: [site], explained: 1, hidden: 1 });
});

test('only a cause is new: not what it explains, until that comes forward', () => {
  expect(newCausesIn(wallOf([site, trunk]), wallOf([]))).toEqual([site]);
  expect(newCausesIn(wallOf([site, trunk]), wallOf([site]))).toEqual([]);
  expect(newCausesIn(wallOf([trunk]), wallOf([site, trunk]))).toEqual([trunk]);
  expect(newCausesIn(wallOf([door]), wallOf([door], { severities: ['MINOR'] }))).toEqual([]);
});

test('the cause that interrupts comes before a larger one', () => {
  const { groups } = wallOf([site, trunk, alarm(4, 'Fire', 'CRITICAL')]);
  expect(sourcesOf(groups)).toEqual(['Leeds', 'Fire']);
  expect(sourcesOf(withFirst(groups, new Set([4])))).toEqual(['Fire', 'Leeds']);
});
