import { expect, test } from 'vitest';
import { textOf } from '../../../../contract/spreadsheet/text-file.ts';
import { csvOf } from '../../../ui/files/csv.ts';
import { rowsIn } from '../../../ui/files/table-file.ts';
import { columnsOf, readValues } from './import-values.ts';

const VALUES = ['+4420', '0044', '*21#', '[11,22]x'];

function read(content, type = 'PREFIX') {
  const rows = rowsIn(textOf(typeof content === 'string' ? Buffer.from(content) : content));
  return readValues(rows, type, columnsOf(rows, type)[0]?.index ?? 0);
}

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
  expect(read(content)).toMatchObject({ values: VALUES, problems: [] });
});

test('an export imports as it was', async () => {
  expect(read(await csvOf([['Prefix'], ...VALUES.map((value) => [value])])).values).toEqual(VALUES);
});

test('hosts are found beside other columns', () => {
  expect(read('Site,Address\nLeeds,sbc.example.com\nYork,192.0.2.1', 'HOST_NAME').values).toEqual([
    'sbc.example.com',
    '192.0.2.1',
  ]);
});

test('what cannot be used is reported with its line and cause', () => {
  const { values, problems } = read('Prefix\n4.42079E+11\n\n+44 20\n4420.0\n33\nTotal');
  expect(values).toEqual(['33']);
  expect(problems.map(({ line, cause }) => `${line} ${cause.slice(0, 22)}`)).toEqual([
    '2 A spreadsheet has rewr',
    '4 A prefix has no spaces',
    '5 A spreadsheet has rewr',
    '7 This is a word, not a ',
  ]);
  expect(() => read('PK\x03\x04')).toThrow('Save the sheet as CSV');
  expect(() => read('1\n"2\n3')).toThrow('Line 2 opens a quotation');
});
