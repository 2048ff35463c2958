import { expect, test } from 'vitest';
import { parsePrefix } from '../../../../contract/routing/prefix-notation.ts';
import { textOf } from '../../../../contract/spreadsheet/text-file.ts';
import { ListReader } from '../../../../engine/prefix-lists/list-reader.ts';
import { matchesPrefix } from '../../../../engine/prefixes/match.ts';
import { csvOf } from '../../../ui/files/csv.ts';
import { rowsIn } from '../../../ui/files/table-file.ts';

const VALUES = ['+4420', '0044', '*21#', '[11,22]x'];

function read(content, choices = {}, type = 'PREFIX') {
  const reader = new ListReader(type, choices);
  reader.add(rowsIn(textOf(Buffer.from(content))));
  return reader.finish();
}

const lines = (text) => text.replaceAll(' / ', '\n');
const readCell = (cell, choices?) => read(`Name,Prefix\nFirst,*0\nSecond,"${cell}"`, choices);

const table = (separator) =>
  [['Row', 'Città', 'Prefix'], ...VALUES.map((value, index) => [index + 1, 'Zürich', `"${value}"`])]
    .map((cells) => cells.join(separator))
    .join('\r\n');

test.each([
  ['a bare column', VALUES.join('\n')],
  ['old Mac line ends and blank rows', `\r${VALUES.join('\r\r')}\r`],
  ['a byte-order mark and a header', `\uFEFFPREFIX\r\n${VALUES.join('\r\n')}`],
  ['commas', table(',')],
  ['semicolons, declared', `sep=;\r\n${table(';')}`],
  ['bars under a title', `Dial plan 2026\r\n\r\n${table('|')}`],
  ['UTF-16 with tabs', Buffer.from(`\uFEFF${table('\t')}`, 'utf16le')],
  ['UTF-16, big end first and unmarked', Buffer.from(table(','), 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(table(';'), 'latin1')],
  ['a line break inside a quoted cell', table(',').replace('Zürich', '"Zürich\r\nWest"')],
  ['cells kept as text for a spreadsheet', `'+4420\n="0044"\n\u202a*21#\u202c\n [11,22]x\u00a0`],
])('%s gives the same prefixes', (_, content) => {
  expect(read(content)).toMatchObject({ values: VALUES, refused: [] });
});

test('an export imports as it was', async () => {
  expect(read(await csvOf([['Prefix'], ...VALUES.map((value) => [value])])).values).toEqual(VALUES);
});

test('hosts are found beside other columns', () => {
  expect(read('Site,Address\nLeeds,sbc.example.com\nYork,192.0.2.1', {}, 'HOST_NAME').values).toEqual([
    'sbc.example.com',
    '192.0.2.1',
  ]);
});

test('what cannot be used is reported with its line and cause', () => {
  const { values, refused } = read('Prefix\n4.42079E+11\n\n+44/20\n4420.0\n33\nTotal');
  expect(values).toEqual(['33']);
  expect(refused.map(({ line, reason }) => `${line} ${reason.slice(0, 22)}`)).toEqual([
    '2 A spreadsheet has rewr',
    '4 A number has no “/”. I',
    '5 A spreadsheet has rewr',
    '7 This is a word, not a ',
  ]);
  expect(() => read('PK\x03\x04')).toThrow('Save the sheet as CSV');
  expect(() => read('1\n"2\n3')).toThrow('Line 2 opens a quotation');
});

test.each([
  [
    'a rate before the code',
    'Destination,Rate,Code / London,0.010,+4420 / Leeds,0.012,+44113',
    '+4420 +44113',
    [3],
  ],
  ['hyphens', 'Prefix / +1-425 / +1-206', '+1425 +1206', [1]],
  ['spaces', 'Prefix / +44 20 / +44 113', '+4420 +44113', [1]],
  ['several codes in a cell', 'Name,Prefix / UK,"+4420, +44113"', '+4420 +44113', [2]],
  ['a code in two columns', 'Country code,Area code / +44,20 / +44,113', '+4420 +44113', [1, 2]],
  ['the same with no header', '+44,20 / +44,113', '+4420 +44113', [1, 2]],
  ['the same in the other order', 'Area code,Country code / "20, 113",+44', '+4420 +44113', [2, 1]],
  ['a country code beside the whole prefix', 'Country code,Prefix / 44,4420 / 44,44113', '4420 44113', [2]],
  ['NPA and NXX', 'State,NPA,NXX / WA,425,555', '425555', [2, 3]],
  ['Asterisk patterns', 'Pattern / _1NXXNXXXXXX / _011.', '1[2-9]xx[2-9]xxxxxx# 011x', [1]],
  ['a star at the end', 'Prefix / +1425*', '+1425', [1]],
  ['a range', 'Prefix / +14255550100-49', '+142555501[00-49]', [1]],
  [
    'a range in two columns',
    'Site,From,To / A,+1 425 555 0100,+1 425 555 0149 / B,4000,',
    '+142555501[00-49] 4000',
    [2, 3],
  ],
  ['the same with no header', '+14255550100,+14255550149', '+142555501[00-49]', [1, 2]],
  ['commas between prefixes', '+4420, +44113 / +33, +34, +39', '+4420 +44113 +33 +34 +39', [1, 2, 3]],
  ['a date in the title', 'Valid from,2026-12-25 / Name,Rate,Code / London,1,4420', '4420', [3]],
  ['an id before the code', 'Rate ID,Code / 7001,4420 / 7002,44113', '4420 44113', [2]],
])('a list with %s is read', (_, text, values, columns) => {
  expect(read(lines(text))).toMatchObject({ values: values.split(' '), columns, refused: [] });
});

test.each([
  ['+1 (425) 555-7000', '+14255557000'],
  ['425.555.0100', '4255550100'],
  ['tel:+44 (0)20', '+4420'],
  ['+33-61', '+3361'],
  ['＋１–４２５', '+1425'],
  ['+14255550100-+14255550149', '+142555501[00-49]'],
  ['425-555-0100 - 425-555-0149', '42555501[00-49]'],
  ['+1-425-555-0100-49', '+142555501[00-49]'],
  ['4000-4999', '4[000-999]'],
  ['201 to 205', '20[1-5]'],
  ['_9[1237-9]Z!', '9[1,2,3,7-9][1-9]'],
  ['_*21#', '*21##'],
  ['NXX-XXXX', '[2-9]xxxxxx#'],
  ['*21*', '*21*'],
  ['08(9xx)', '08(9xx)'],
  ['+1 425 [100-200]#', '+1425[100-200]#'],
  ['+14255550100;ext=1', '+14255550100;ext=1'],
])('%s is the prefix %s', (cell, prefix) => {
  expect(readCell(cell)).toMatchObject({ values: ['*0', prefix], refused: [] });
});

test.each([
  ['0.010', 'decimal'],
  ['4,420', 'one number or a list'],
  ['2026-12-25', 'a date'],
  ['+44 20, 113', 'Only some'],
  ['+14255550149-+14255550100', 'low to high'],
  ['+1425555010-+14255550149', 'same number of digits'],
  ['14255550100 14255550101', 'too long'],
  ['+1 425 555 0100 x12', 'extension'],
  ['+1425???', 'no “?”'],
  ['+1*5', 'star'],
  ['+020', '+0'],
  ['_9.1', 'cannot be translated'],
  ['_NXX/100', 'cannot be translated'],
])('%s is refused by its line', (cell, cause) => {
  expect(readCell(cell)).toMatchObject({
    values: ['*0'],
    refused: [{ line: 3, reason: expect.stringContaining(cause) }],
  });
});

test.each([
  ['201-205', 'hyphen', { SEPARATOR: '201205', RANGE: '20[1-5]' }],
  ['+1(425)', 'parentheses', { SEPARATOR: '+1425', ENDING: '+1(425)' }],
])('%s is left out until its question is answered', (cell, question, answers) => {
  expect(readCell(cell)).toMatchObject({ values: ['*0'], questions: [question], refusedCount: 1 });
  for (const [answer, prefix] of Object.entries(answers))
    expect(readCell(cell, { [question]: answer }).values).toEqual(['*0', prefix]);
});

test('a plus is offered to prefixes that have none, and never put before a zero', () => {
  const text = lines('Prefix / 4420 / 0044113 / +33 / *21# / 020');
  expect(read(text)).toMatchObject({
    questions: ['prepend'],
    warnings: [expect.stringContaining('prepend +')],
  });
  expect(read(text, { prepend: '+' })).toMatchObject({
    values: ['+4420', '+44113', '+33', '*21#'],
    refused: [{ line: 6 }],
    warnings: [],
  });
});

test('a row without its area code does not become the whole country', () => {
  expect(read(lines('Country code,Area code / +44,20 / +44, / +44,0113 / +39,06'))).toMatchObject({
    values: ['+4420', '+3906'],
    refused: [{ line: 3 }, { line: 4 }],
  });
});

test('a column that is as likely as the chosen one is named', () => {
  const text = lines('Old,New / 4420,44207 / 44113,441132');
  expect(read(text).warnings).toContain('Column “2: New” may be meant too, and was not read.');
  expect(read(text, { columns: '2' }).values).toEqual(['44207', '441132']);
});

test.each([
  [
    '+14255550098-+14255550123',
    ['+14255550098', '+14255550100', '+14255550123'],
    ['+14255550097', '+14255550124'],
  ],
  ['_1NXXNXXXXXX', ['14255550100'], ['11255550100', '142555501000']],
  ['_011.', ['0114'], ['011']],
])('%s matches the numbers that it meant', (cell, inside, outside) => {
  const pattern = parsePrefix(read(cell).values[0]);
  expect([...inside, ...outside].filter((number) => matchesPrefix(pattern, number))).toEqual(inside);
});

test.each([
  ['a row of units', 'Site,From,To / ,-,- / A,4000,4049', ['40[00-49]'], []],
  ['a total', 'Site,From,To / A,4000,4049 / Total,4100,4149', ['40[00-49]'], [3]],
  ['a damaged first column', 'From,To / 1.42556E+10,14255550149', [], [2]],
  ['numbers with a point', 'From,To / 4000.0,4049.0', [], [2]],
  ['an empty second column', 'Country code,Area code / 44, / 1,', [], [2, 3]],
  ['a country’s name', 'Country,Prefix,Region / UK,4420,', ['4420'], []],
])('%s makes no wrong prefix of a pair of columns', (_, text, values, refusedLines) => {
  expect(read(lines(text))).toMatchObject({ values, refused: refusedLines.map((line) => ({ line })) });
});
