/** Finds the prefixes or hosts in a table that may have a title, a header and other columns. */
import {
  attributeFault,
  attributeValue,
  type AttributeType,
} from '../../../../contract/routing/attribute.ts';
import { damagedNumberProblem } from '../../../../contract/spreadsheet/cells.ts';
import type { SheetRow } from '../../../../contract/spreadsheet/table.ts';
import { validate } from '../../../../contract/wire/decode.ts';

export interface FoundColumn {
  readonly index: number;
  readonly label: string;
}

export interface Reading {
  readonly values: readonly string[];
  /** The title and the header, as far as they can be told from values. */
  readonly skipped: readonly SheetRow[];
  readonly problems: readonly { readonly line: number; readonly text: string; readonly cause: string }[];
}

/** Almost any word is a valid prefix or host, so a header is told from a value by its form. */
function looksLike(type: AttributeType, cell: string): boolean {
  return type === 'PREFIX'
    ? /^[\d+*#$[(x][\d+*#$[\]()x,.eE \u00a0-]*$/.test(cell)
    : /^\S+[.:]\S+$/.test(cell);
}

export function valueFault(type: AttributeType, value: string): string | undefined {
  const checked = validate(attributeValue, value);
  return damagedNumberProblem(value) ?? (checked.ok ? attributeFault(type, value) : checked.problem.message);
}

const SAMPLED_ROWS = 200;
const headerWords: Record<AttributeType, RegExp> = {
  PREFIX: /prefi|pattern|value|dial|phone|range/i,
  HOST_NAME: /host|domain|fqdn|value/i,
};

/** The columns, the likeliest first: one whose header says so, or else the one with most values that is no row count. */
export function columnsOf(rows: readonly SheetRow[], type: AttributeType): FoundColumn[] {
  const sample = rows.slice(0, SAMPLED_ROWS);
  const firstData = sample.findIndex(({ cells }) => cells.some((cell) => looksLike(type, cell)));
  const header = sample[firstData - 1]?.cells ?? [];
  const columns = Array.from(
    { length: Math.max(0, ...sample.map(({ cells }) => cells.length)) },
    (_, index) => {
      const values = sample.map(({ cells }) => cells[index] ?? '').filter((cell) => looksLike(type, cell));
      const countsRows =
        values.every((value, row) => value === String(Number(values[0]) + row)) && Number(values[0]) <= 1;
      const isNamed = values.length > 0 && headerWords[type].test(header[index] ?? '');
      const score =
        (countsRows ? values.length / SAMPLED_ROWS : values.length) + (isNamed ? SAMPLED_ROWS : 0);
      return { index, label: `${index + 1}${header[index] ? `: ${header[index]}` : ''}`, score };
    },
  );
  return columns.sort((a, b) => b.score - a.score);
}

export function readValues(rows: readonly SheetRow[], type: AttributeType, column: number): Reading {
  const start = Math.max(
    0,
    rows.findIndex(({ cells }) => looksLike(type, cells[column] ?? '')),
  );
  const values = new Set<string>();
  const problems = [];
  for (const { line, cells } of rows.slice(start)) {
    const text = cells[column] ?? '';
    const isWord = type === 'PREFIX' && !looksLike(type, text) && !/\d/.test(text);
    const cause =
      text === ''
        ? 'This row has nothing in that column.'
        : (valueFault(type, text) ??
          (isWord ? 'This is a word, not a number. If it is meant, add it by hand.' : undefined));
    if (cause === undefined) values.add(text);
    else problems.push({ line, text, cause });
  }
  return { values: [...values], skipped: rows.slice(0, start), problems };
}
