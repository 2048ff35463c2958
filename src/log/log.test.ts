import { expect, onTestFinished, test, vi } from 'vitest';
import { createLog } from './create-log.ts';
import { logTo } from './log.ts';
import { RefusalLog } from './refusal-log.ts';

function linesOf(format, write, level = 'info') {
  const lines = [];
  write(createLog({ level, format }, (line) => lines.push(line)));
  return lines;
}

test('an entry is one line of text or JSON, and one below the level is left out', () => {
  const write = (log) => {
    log.warn({ address: '127.0.0.1', port: 5060, router: 'Far away' }, 'Something happened');
    log.debug({}, 'Not shown');
  };
  expect(linesOf('text', write)).toEqual([
    expect.stringMatching(
      /^20\S+Z WARN {2}Something happened address=127.0.0.1 port=5060 router="Far away"$/,
    ),
  ]);
  expect(linesOf('json', write).map((line) => JSON.parse(line))).toEqual([
    {
      level: 'warn',
      time: expect.any(String),
      msg: 'Something happened',
      address: '127.0.0.1',
      port: 5060,
      router: 'Far away',
    },
  ]);
});

test.each(['text', 'json'])('in %s, no text can begin a line of its own or steer a terminal', (format) => {
  const forged = 'a\r\n2026-01-01 ERROR forged\u2028\u0085\u001b[2K\u202e';
  const [line] = linesOf(format, (log) => log.error({ name: forged, err: new Error(forged) }, forged));
  expect(line).toMatch(/^[ -~]+$/);
  if (format === 'json') expect(JSON.parse(line).name).toBe(forged);
});

test.each([
  'postgres://trunkline:hunter22@127.0.0.1/trunkline',
  'postgres://trunkline:a@b/hunter22@127.0.0.1/trunkline',
  'postgres://127.0.0.1/trunkline?user=a&password=hunter22',
  'http://127.0.0.1/wall#key=hunter22',
  'Authorization: Basic hunter22==',
  'Bearer hunter22',
  'Cookie: a=b; trunkline=hunter22',
  '{"signingKey":"a \\" hunter22"}',
  `Unexpected token 'h', ..."ord": hunter22}" is not valid JSON`,
])('the secret in %s is hidden in a message, a field, an error and its cause', (text) => {
  const err = new Error(text, { cause: new Error(text) });
  const [line] = linesOf('json', (log) => log.error({ text, err }, text));
  expect(line).not.toContain('hunter22');
  expect(line.match(/\[hidden]/g)).toHaveLength(4);
});

test('a field named as a secret, an object and the properties of an error are never written', () => {
  const err = Object.assign(new Error('It failed'), { detail: 'hunter22' });
  const [line] = linesOf('json', (log) => log.error({ password: 'hunter22', body: ['hunter22'], err }, ''));
  expect(line).toContain('It failed');
  expect(line).not.toContain('hunter22');
});

test('a flood of refusals takes a few lines a minute, which account for all of it', () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const entries = [];
  const refusals = new RefusalLog(
    logTo(({ fields }) => entries.push(fields)),
    'Refused',
  );
  for (let round = 0; round < 3; round++)
    for (let host = 0; host < 1000; host++) refusals.add(`host ${host}`);
  expect(entries).toHaveLength(20);
  vi.advanceTimersByTime(60_000);
  expect(entries).toHaveLength(41);
  expect(entries[20]).toEqual({ address: 'host 0', leftOut: 2 });
  expect(entries.reduce((sum, { leftOut = 1 }) => sum + leftOut, 0)).toBe(3000);
  refusals.add('host 999');
  expect(entries.slice(41)).toEqual([{ address: 'host 999' }]);
});
