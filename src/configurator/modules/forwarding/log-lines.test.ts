import { expect, test } from 'vitest';
import { alarmLine } from './log-lines.ts';

test('an alarm’s additional info follows its description', () => {
  const record = {
    severity: 'MAJOR',
    name: 'Emergency call',
    source: 'London',
    description: '999 was called.',
    additionalInfo1: 'Floor 2',
    additionalInfo2: '',
  };
  expect(alarmLine(record).text).toBe('Major: Emergency call on London. 999 was called. | Floor 2');
});
