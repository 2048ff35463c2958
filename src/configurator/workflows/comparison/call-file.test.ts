import { expect, test } from 'vitest';
import { mediantLines } from '../../../sample/report-formats.ts';
import { comparedNetwork, COMPARISON, countsOf } from '../../../testing/comparison.ts';
import { startConfigurator } from '../../../testing/configurator.ts';
import { legsOfCall } from '../../../testing/legs.ts';
import { workbookOf } from '../../../testing/workbooks.ts';
import { looksLikePastCalls } from './call-file.ts';
import { CallTimes } from './call-times.ts';

const TABLE = `Start time,Caller,Called number,Incoming trunk,Outgoing trunk,Number as sent
2026-03-02 09:00:00,200,+44 20 7946 0001,Phones,first,+442079460001
2026-03-02 09:01:00,200,sip:+442079460002@example.com,192.0.2.1:40000,192.0.2.3,
2026-03-02 09:02:00,200,+19005550100,Phones,,
2026-03-02 09:03:00,200,+442079460003,Phones,Old carrier,
2026-03-02 09:04:00,200,4.42079E+11,Phones,First,
soon,200,+442079460004,Phones,First,
`;

async function setUp() {
  const api = await startConfigurator();
  const compare = (file, query = '') => api.post(`${COMPARISON}?includeLocked=true${query}`, file);
  return { api, ...(await comparedNetwork(api)), compare };
}

test('a table says which columns were taken, and which lines could not be used', async () => {
  const { compare } = await setUp();
  const comparison = await compare(TABLE, '&timeZone=Europe/Berlin');
  expect(countsOf(comparison)).toEqual({
    SAME_TRUNK: 1,
    BOTH_REFUSED: 1,
    FALLBACK: 1,
    UNKNOWN_OUTGOING_TRUNK: 1,
  });
  expect(comparison.notCompared[0].names).toEqual(['Old carrier']);
  expect(comparison.differences[0].example).toMatchObject({
    destHost: 'example.com',
    at: '2026-03-02T08:01:00.000Z',
  });
  expect(comparison.file.columns.map(({ use }) => use)).toEqual([
    'TIME',
    'CALLER',
    'CALLED',
    'INCOMING',
    'OUTGOING',
    'SENT',
  ]);
  expect(comparison.file.unusedLines).toEqual([
    { line: 6, reason: expect.stringContaining('spreadsheet has rewritten') },
    { line: 7, reason: expect.stringContaining('“soon” is not a date') },
  ]);
});

test('a table that was saved in another way gives the same result', async () => {
  const { compare } = await setUp();
  const expected = countsOf(await compare(TABLE));
  for (const text of [
    TABLE.replaceAll(',', ';').replaceAll('\n', '\r\n'),
    `Calls in March\n\n${TABLE.replaceAll(',', '\t')}`,
    TABLE.replace('Start time', 'Date,Time').replace(/^(\S+) (?=\d)/gm, '$1,'),
    TABLE.replaceAll('2026-03-02', '02.03.2026'),
    TABLE.replaceAll(' ', '\u00a0').replace('Phones', 'Ｐｈｏｎｅｓ'),
  ]) {
    expect(looksLikePastCalls(text)).toBe(true);
    expect(countsOf(await compare(text))).toEqual(expected);
  }
  expect(countsOf(await compare(Buffer.from(`\ufeff${TABLE}`, 'utf16le')))).toEqual(expected);
});

test('dates that can be read in two ways are not guessed', async () => {
  const { compare } = await setUp();
  const file = 'Time,Called,Trunk\n02/03/2026 09:00,+33100000000,First\n';
  const timeIn = ({ differences }) => differences[0].example.at;
  expect(await compare(file)).toMatchObject({ calls: 0, file: { needsDateOrder: true, unusedLineCount: 1 } });
  expect(timeIn(await compare(file, '&dateOrder=MONTH_FIRST'))).toBe('2026-02-03T09:00:00.000Z');
  expect(timeIn(await compare(`${file}13/03/2026 09:00,+33100000000,First`))).toBe(
    '2026-03-02T09:00:00.000Z',
  );
});

test.each([
  '2026-03-14T13:30:00Z',
  '2026-03-14 08:30:00-05:00',
  '2026/3/14 14:30',
  '3/14/26 2:30 PM',
  '14-Mar-2026 14:30:00',
  'March 14, 2026, 2:30:00 pm',
  '14:30:00.000 UTC Sat Mar 14 2026',
  '1773495000',
  '46095.6041666667',
])('%s is read as a time in Berlin', (text) => {
  expect(new CallTimes('Europe/Berlin', 'MONTH_FIRST').read(text)).toBe(Date.parse('2026-03-14T13:30:00Z'));
});

test('a trunk’s name that two nodes have needs the node', async () => {
  const { api, node, compare } = await setUp();
  await api.trunk('First', await api.node('Other'));
  const file = 'Called,Trunk,Node\n+442079460001,First,\n+442079460001,First,SBC\n';
  expect(countsOf(await compare(file))).toEqual({ SAME_TRUNK: 1, UNKNOWN_NODE: 1 });
  expect(countsOf(await compare(file, `&nodeId=${node.id}`))).toEqual({ SAME_TRUNK: 2 });
});

test('the differences are bounded, and the rest are counted', async () => {
  const { compare } = await setUp();
  const rows = Array.from({ length: 250 }, (_, index) => `${100 + index}000,First`);
  const comparison = await compare(['Called,Trunk', ...rows, '349001,First'].join('\n'));
  expect(comparison).toMatchObject({ calls: 251, same: 0, unlistedCalls: 50 });
  expect(comparison.differences[0]).toMatchObject({ prefix: '34900', calls: 2 });
});

test('a Mediant’s CDR log is compared by each call’s first attempt', async () => {
  const { compare } = await setUp();
  const log = [
    ...legsOfCall('a', '+442079460001', [
      { trunkName: 'First', status: 503 },
      { trunkName: 'Second' },
    ]).toReversed(),
    ...legsOfCall('b', '+442079460002', [{ trunkName: 'Third' }]),
  ]
    .flatMap(mediantLines)
    .join('\n');
  expect(looksLikePastCalls(log)).toBe(true);
  expect(countsOf(await compare(log))).toEqual({ SAME_TRUNK: 1, OTHER_TRUNK: 1 });
});

test('another kind of table is refused with the headings that are needed', async () => {
  const { api } = await setUp();
  const users = 'Name,Number\nAda,200\n';
  expect(
    [users, 'Prefix,Destination,Carrier\n44,UK,First', 'Name,Number,Gateway\nAda,200,First'].filter(
      looksLikePastCalls,
    ),
  ).toEqual([]);
  expect((await api.send('POST', COMPARISON, users)).body.description).toMatch(
    /called number and the outgoing trunk/,
  );
});

test('a workbook whose first sheet has no calls offers its other sheets', async () => {
  const { compare } = await setUp();
  const workbook = workbookOf({
    Cover: [['Calls in March']],
    Calls: [
      ['Called', 'Trunk'],
      ['+442079460001', 'First'],
    ],
  });
  expect(await compare(workbook)).toMatchObject({
    calls: 0,
    file: { sheet: 'Cover', sheets: ['Cover', 'Calls'], unusedLineCount: 1 },
  });
  expect(await compare(workbook, '&sheet=Calls')).toMatchObject({ calls: 1, same: 1 });
});

test('each call meets the maintenance window of its own time', async () => {
  const { api, first, compare } = await setUp();
  await api.post('/ext/maintenance', {
    name: 'Upgrade',
    lock: true,
    from: '2099-03-02T09:00:00Z',
    until: '2099-03-02T10:00:00Z',
    peerConnectionIds: [first.id],
  });
  const comparison = await compare(
    'Time,Called,Trunk\n2099-03-02 09:30,+442079460001,Second\n2099-03-02 10:30,+442079460001,First',
  );
  expect(countsOf(comparison)).toEqual({ SAME_TRUNK: 2 });
});
