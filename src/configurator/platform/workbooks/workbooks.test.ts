import { readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { MEBIBYTE } from '../../../contract/operation.ts';
import { FileFault } from '../../../contract/spreadsheet/text-file.ts';
import { workbookOf } from '../../../testing/workbooks.ts';
import { tableText } from './index.ts';
import { numberFormat } from './number-formats.ts';

const saved = readFileSync(new URL('../../../testing/fixtures/libreoffice.xlsx', import.meta.url));

async function read(bytes, choice?) {
  const table = await tableText(bytes, choice);
  return { ...table, text: Buffer.from(table.bytes).toString() };
}

test('of a workbook that LibreOffice saved, the first visible sheet with data is read as it shows', async () => {
  expect(await read(saved)).toMatchObject({
    sheets: ['Empty', 'Hidden', 'Codes & rates', 'Other'],
    sheet: 'Codes & rates',
    text: [
      'Name,Prefix,Since',
      '"Zürich; ""West""",0044,2026-12-25 09:30:00',
      '',
      'Padded,00420,',
      'Long,442079460123456,',
      ',0.1,',
      '',
    ].join('\n'),
  });
});

test('a sheet is chosen by its name', async () => {
  expect((await read(saved, { sheet: 'Other' })).text).toBe('+33\n');
  expect((await read(saved, { sheet: 'Empty' })).text).toBe('');
  await expect(read(saved, { sheet: 'Rates' })).rejects.toThrow('no sheet “Rates”. It has “Empty”');
});

test('a text file is left as it is', async () => {
  const bytes = Buffer.from('Prefix\n+44');
  expect(await tableText(bytes)).toEqual({ bytes, sheets: [], sheet: null });
});

test.each([
  ['General', '4.42079460123E+11', '442079460123'],
  ['General', '1.23456789012346E+17', '1.23456789012346E+17'],
  ['0.00E+00', '442079460123', '442079460123'],
  ['#,##0', '4420', '4420'],
  ['00000', '420', '00420'],
  ['\\+0', '4420', '+4420'],
  ['"0"General', '20', '020'],
  ['\\(000\\)\\ 000\\-0000', '4255550100', '(425) 555-0100'],
  ['[<=9999999]###\\-####;\\(###\\)\\ ###\\-####', '4255550100', '4255550100'],
  ['0" days"', '3', '3'],
  ['[$-409]d\\-mmm\\-yy;@', '46381', '2026-12-25'],
  ['[h]:mm:ss', '1.0010416667', '24:01:30'],
])('the format %s shows %s as %s', (code, stored, text) => {
  expect(numberFormat(code, false)(stored)).toBe(text);
});

test('the limit counts what unpacks, whatever the archive declares', async () => {
  const bytes = workbookOf({ Large: Array.from({ length: 60_000 }, () => [1]) });
  bytes.writeUInt32LE(100, bytes.lastIndexOf('PK\x01\x02') + 24);
  await expect(read(bytes, { largestUnpacked: MEBIBYTE })).rejects.toThrow('unpacks to more than 1 MiB');
});

const OLD_OFFICE = Buffer.from('d0cf11e0a1b11ae1', 'hex');

test.each([
  ['such as .xls', OLD_OFFICE],
  ['is encrypted', Buffer.concat([OLD_OFFICE, Buffer.from('EncryptedPackage', 'utf16le')])],
  ['such as .ods', zipSync({ 'content.xml': new Uint8Array(1) })],
  ['not an .xlsx workbook', zipSync({ 'list.csv': new Uint8Array(1) })],
  ['damaged or incomplete', saved.subarray(0, 3000)],
  ['No visible sheet', workbookOf({ Empty: [] })],
])('a file that cannot be read is told why: %s', async (cause, bytes) => {
  await expect(read(bytes)).rejects.toThrow(cause);
});

test('a changed byte gives the same table or a clear error', async () => {
  const whole = workbookOf({ Codes: [['Prefix'], ['+44']] });
  for (let at = 4; at < whole.length; at += 3) {
    const bytes = Buffer.from(whole);
    bytes[at] ^= 0x55;
    const outcome = await read(bytes).catch((error) => error);
    if (!(outcome instanceof FileFault)) expect(outcome).toMatchObject({ text: 'Prefix\n+44\n' });
  }
});
