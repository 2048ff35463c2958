import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { fromSpreadsheetText } from '../../../contract/spreadsheet/cells.ts';
import { csvOf } from './csv.ts';

test('a spreadsheet finds no formula and damages no number, and an import gets every cell back', async () => {
  const cells = [
    '=1+1',
    '+4420',
    '-3',
    '@sum',
    ' =x',
    '007',
    '442079460123',
    '1e5',
    "'quoted",
    'a;=b',
    'two\nlines',
    'plain',
    '42',
  ];
  const [written] = parse(await csvOf([cells]), { bom: true });
  expect(written.filter((cell) => !cell.startsWith("'"))).toEqual(['a;=b', 'two\nlines', 'plain', '42']);
  expect(written.map(fromSpreadsheetText)).toEqual(cells);
  expect(await csvOf([['a;=b']])).toContain('"a;=b"');
});
