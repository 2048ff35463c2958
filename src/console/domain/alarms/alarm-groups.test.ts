import { expect, test } from 'vitest';
import { extentInWords, groupAlarms } from './alarm-groups.ts';

let lastId = 0;
const alarm = (name, source, severity, more = {}) => ({
  id: ++lastId,
  name,
  source,
  severity,
  identifier: '',
  description: '',
  isAcknowledged: false,
  causedBy: null,
  ...more,
});
const rowsOf = (alarms) =>
  groupAlarms(alarms).map((group) => [group.lead.name, group.source, extentInWords(group)]);

test('alarms are grouped by name and source, or by name alone when many sources have it', () => {
  expect(
    rowsOf([
      alarm('Fan', 'Leeds', 'MINOR'),
      alarm('Fan', 'York', 'MINOR'),
      alarm('Fan', 'York', 'MINOR'),
      ...['A', 'B', 'C'].map((source) => alarm('Link down', source, 'MAJOR')),
      alarm('Door', 'Hull', 'CRITICAL', { isAcknowledged: true }),
      alarm('Power', 'Hull', 'CRITICAL'),
    ]),
  ).toEqual([
    ['Power', 'Hull', ''],
    ['Link down', '3 sources', '3 alarms'],
    ['Fan', 'York', '2 alarms'],
    ['Fan', 'Leeds', ''],
    ['Door', 'Hull', ''],
  ]);
});

test('each outage is a row of its own, with what it explains, which comes forward without it', () => {
  const down = ['A', 'B', 'C'].map((source, index) =>
    alarm('Node unavailable', source, 'CRITICAL', { identifier: `unreachable:node-${index + 1}` }),
  );
  const trunk = alarm('Trunk unavailable', 'BT', 'MAJOR', { causedBy: down[0].id });
  expect(rowsOf([...down, trunk]).map((row) => row.slice(1))).toEqual([
    ['A', 'Explains 1 alarm'],
    ['C', ''],
    ['B', ''],
  ]);
  expect(rowsOf([trunk])).toEqual([['Trunk unavailable', 'BT', '']]);
});

test('alarms with no name are alike only if their descriptions are', () => {
  const unnamed = (source, description) => alarm('External alarm', source, 'MAJOR', { description });
  expect(
    rowsOf([unnamed('A', 'Hot'), unnamed('A', 'Wet'), ...['B', 'C', 'D'].map((one) => unnamed(one, ''))]),
  ).toHaveLength(5);
});
