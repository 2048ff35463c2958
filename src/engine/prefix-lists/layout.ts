/** Finds the header of a table, and the column or pair of columns that holds its prefixes or hosts. */
import type { AttributeType } from '../../contract/routing/attribute.ts';
import type { Combination } from '../../contract/routing/prefix-import.ts';
import type { SheetRow } from '../../contract/spreadsheet/table.ts';
import { plainText, prefixesIn } from './prefix-cell.ts';

/** The start of a table is enough to tell its layout. */
export const SAMPLED_ROWS = 100;
const SAMPLED_COLUMNS = 100;
const SAMPLED_CHARACTERS = 100;

const headerWords = {
  PREFIX: /prefi|préfi|vorwahl|pattern|dial|range/i,
  HOST_NAME: /host|domain|fqdn/i,
  likely: /code|phone|number|value|e\.?164|\b(did|ddi|npa)\b/i,
  unlikely: /\b(rates?|price|cost|id|row|zip|post(al)?|count|minutes|length|digits|date|year|increment)\b/i,
  from: /\b(from|start|first|low|begin)\b/i,
  to: /\b(to|end|last|high)\b/i,
  country: /country|\b(cc|npa)\b/i,
  area: /area|city|region|network|prefi|code|\b(ndc|npa|nxx)\b/i,
};

export interface Selection {
  /** From 0. */
  readonly columns: readonly number[];
  readonly combine: Combination | null;
}

export interface Layout extends Selection {
  /** The index of the first row that is no title or header. */
  readonly start: number;
  readonly headers: string[];
  /** Other columns that look as likely as the chosen one. */
  readonly rivals: readonly number[];
}

interface Column {
  readonly index: number;
  /** Its header, with `rate_id` and `RateId` as two words. */
  readonly words: string;
  readonly cells: readonly string[];
  readonly values: readonly string[];
}

/** Almost any word is a valid prefix or host, so a header is told from a value by its form. NXX is a header. */
function looksLike(type: AttributeType, cell: string): boolean {
  const text = plainText(cell.slice(0, SAMPLED_CHARACTERS));
  if (type === 'HOST_NAME') return /^[^\s,]+[.:][^\s,]+(,|$)/.test(text);
  return (
    /^(\+\d|_[\d+*[XZN.!]|[*$]$|(?!NXX$)[XZNx]{2,}[.!#]?$)/.test(text) ||
    /^(?=.*\d)(to|;ext=|[^\p{L}]|[xXZNeE])+$/su.test(text)
  );
}

/** Unlike a date, a price or a number that was damaged. */
function isUsable(type: AttributeType, cell: string): boolean {
  if (!looksLike(type, cell)) return false;
  if (type === 'HOST_NAME') return !/^\d+[.:]\d+$/.test(cell);
  const choices = { hyphen: 'SEPARATOR', parentheses: 'ENDING' } as const;
  const context = { choices, ask: () => undefined, note: () => undefined };
  return typeof prefixesIn(cell.slice(0, SAMPLED_CHARACTERS), context)[0] === 'string';
}

function filled(cells: readonly string[]): string[] {
  return cells.filter((cell) => cell !== '');
}

/** A title may have a year or a date in it, so a header can come after the first cell that looks like a value. */
function firstDataRow(rows: readonly (readonly string[])[], type: AttributeType): number {
  const hasValue = rows.map((cells) => cells.some((cell) => looksLike(type, cell)));
  const header = rows
    .slice(0, 6)
    .findLastIndex(
      (cells, index) =>
        !hasValue[index] &&
        cells.some((cell) => headerWords[type].test(cell) || headerWords.likely.test(cell)) &&
        rows
          .slice(0, index)
          .every(
            (above, at) =>
              !hasValue[at] ||
              filled(above).length < filled(cells).length ||
              !above.some((cell) => isUsable(type, cell)),
          ),
    );
  return Math.max(0, hasValue.indexOf(true, header + 1));
}

/** A row of units or notes may lie between the header and the data. */
function headerAmong(above: readonly (readonly string[])[]): readonly string[] {
  const { PREFIX, HOST_NAME, likely, from, country } = headerWords;
  const isKnown = (cell: string): boolean =>
    [PREFIX, HOST_NAME, likely, from, country].some((words) => words.test(cell));
  const width = filled(above.at(-1) ?? []).length;
  return (
    above.findLast((cells) => filled(cells).length >= width && cells.some(isKnown)) ?? above.at(-1) ?? []
  );
}

function scoreOf({ words, cells, values }: Column, type: AttributeType): number {
  if (values.length === 0) return cells.some((cell) => looksLike(type, cell)) ? -3 : -4;
  const countsRows =
    Number(values[0]) <= 1 && values.every((value, row) => value === String(Number(values[0]) + row));
  const form = (values.length + values.filter((value) => /^[+_]/.test(value)).length) / cells.length;
  if (headerWords.unlikely.test(words)) return form - 2;
  if (headerWords[type].test(words)) return form + 3;
  return form + (headerWords.likely.test(words) ? 1 : 0) - (countsRows ? 0.9 : 0);
}

function holdsMostly(first: Column, second: Column, test: (a: string, b: string) => boolean): boolean {
  const pairs = first.cells.map((a, row) => [a, second.cells[row] ?? ''] as const).filter(([a, b]) => a && b);
  return pairs.filter(([a, b]) => test(a, b)).length > pairs.length / 2;
}

function isRange(from: Column, to: Column): boolean {
  if (headerWords.from.test(from.words) && headerWords.to.test(to.words)) return true;
  const isBlock = (a: string, b: string): boolean =>
    a.length === b.length &&
    a.length >= 7 &&
    a.endsWith('0') &&
    b.endsWith('9') &&
    b.startsWith(a.slice(0, -4));
  return from.words === '' && to.index === from.index + 1 && holdsMostly(from, to, isBlock);
}

function isCodeInParts(country: Column, area: Column): boolean {
  const isNamed = headerWords.country.test(country.words) && headerWords.area.test(area.words);
  // A list of whole countries would not give one of them twice.
  const repeats =
    country.words === '' &&
    area.index === country.index + 1 &&
    country.values.every((value) => /^\+\d{1,3}$/.test(value)) &&
    new Set(country.values).size < country.values.length;
  const isRest = (a: string, b: string): boolean =>
    !b.startsWith('+') && !b.startsWith(a.replace(/^\+|^00/, ''));
  if (isNamed && filled(area.cells).length === 0) return true;
  return (isNamed || repeats) && holdsMostly(country, area, isRest);
}

/** The other column may be damaged or empty. Its rows are then refused, so that half a pair is never imported. */
function pairWith(best: Column, all: readonly Column[]): Selection | undefined {
  const others = all.filter(
    (column) =>
      column !== best &&
      !headerWords.unlikely.test(column.words) &&
      (column.cells.some((cell) => looksLike('PREFIX', cell)) ||
        (column.index > best.index && filled(column.cells).length === 0)),
  );
  for (const other of others)
    for (const [first, second] of [
      [best, other],
      [other, best],
    ] as const) {
      const columns = [first.index, second.index];
      if (isRange(first, second)) return { columns, combine: 'RANGE' };
      if (isCodeInParts(first, second)) return { columns, combine: 'JOIN' };
    }
  return undefined;
}

/** Prefixes with commas between them, which make a table only by accident. */
function isLooseList(
  data: readonly (readonly string[])[],
  headers: readonly string[],
  type: AttributeType,
): boolean {
  const cells = filled(data.flat());
  return (
    filled(headers).length <= 1 &&
    cells.length > data.length &&
    cells.every((cell) => looksLike(type, cell) && (data.length === 1 || /^[+_]/.test(cell)))
  );
}

export function layoutOf(sample: readonly SheetRow[], type: AttributeType): Layout {
  const rows = sample.slice(0, SAMPLED_ROWS).map(({ cells }) => cells.slice(0, SAMPLED_COLUMNS));
  const start = firstDataRow(rows, type);
  const data = rows.slice(start);
  const headerRow = headerAmong(rows.slice(0, start));
  const width = Math.max(1, ...rows.map((cells) => cells.findLastIndex((cell) => cell !== '') + 1));
  const headers = Array.from(
    { length: width },
    (_, index) => headerRow[index]?.slice(0, SAMPLED_CHARACTERS) ?? '',
  );
  // One cell above several columns is a title.
  const hasHeader =
    width === 1 || filled(headers).length > 1 || data.every((cells) => filled(cells).length < 2);
  const ranked = headers
    .map((header, index) => {
      const cells = data.map((row) => row[index]?.slice(0, SAMPLED_CHARACTERS) ?? '');
      const words = hasHeader ? header.replace(/([a-z])([A-Z])|_/g, '$1 $2') : '';
      const column = { index, words, cells, values: cells.filter((cell) => isUsable(type, cell)) };
      return { ...column, score: scoreOf(column, type) };
    })
    .sort((a, b) => b.score - a.score);
  const [best] = ranked;
  const candidates = ranked.filter(({ score }) => score > 0.2);
  const found = { start, headers, rivals: [] };
  const pair = best && type === 'PREFIX' ? pairWith(best, ranked) : undefined;
  if (pair) return { ...found, ...pair };
  if (isLooseList(data, headers, type)) return { ...found, columns: [...headers.keys()], combine: 'EACH' };
  const rivals = candidates.filter(
    (column) =>
      column !== best && (column.score > (best?.score ?? 0) - 1.5 || headerWords.from.test(column.words)),
  );
  return { ...found, columns: [best?.index ?? 0], combine: null, rivals: rivals.map(({ index }) => index) };
}

/** Whether a table's start is that of a list of prefixes, and not of users or calls, which hold numbers too. */
export function isPrefixTable(sample: readonly SheetRow[]): boolean {
  const { start, headers, columns, combine } = layoutOf(sample, 'PREFIX');
  const data = sample.slice(start, SAMPLED_ROWS);
  const cellsAt = (column = 0): string[] => data.map(({ cells }) => cells[column] ?? '');
  const values = cellsAt(columns[0]).filter((cell) => isUsable('PREFIX', cell));
  if (values.length <= data.length / 2) return false;
  if (headers.length === 1 || combine === 'JOIN' || combine === 'EACH') return true;
  if (headers.some((header) => /time|duration|call(er|ed|ing)|user|mail/i.test(header))) return false;
  const header = headers[columns[0] ?? 0] ?? '';
  const isShort = values.every((value) => /^\+\d{1,7}$|^_/.test(value));
  return combine === 'RANGE' || headerWords.PREFIX.test(header) || /code/i.test(header) || isShort;
}
