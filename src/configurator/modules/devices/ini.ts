/** Reads the tables of a Mediant's INI file. The file holds passwords, so no message quotes it. */
import { getOrCreate } from '../../../contract/collections.ts';
import { FileFault } from '../../../contract/spreadsheet/text-file.ts';
import { counted } from '../../../contract/wording.ts';

export interface IniRow {
  readonly index: number;
  /** By the column's name in lower case, without the table's name before it. A default or an empty cell is ''. */
  readonly cells: ReadonlyMap<string, string>;
}

export interface Ini {
  /** By name in lower case. Only those that were asked for. */
  readonly tables: ReadonlyMap<string, readonly IniRow[]>;
  /** Single parameters, in the same way. */
  readonly settings: ReadonlyMap<string, string>;
  /** From comments such as ";Serial Number: 123", by the name in lower case. */
  readonly facts: ReadonlyMap<string, string>;
}

export const MOST_ROWS = 5000;
export const PAST_MOST_ROWS = `is past the limit of ${counted(MOST_ROWS, 'row')} in a table`;
const NO_INI = 'is not a section, a setting or a comment, so this is no INI file';

/** `;` ends a row and `,` a cell, but not inside quotes. Undefined if a quote is left open. */
function cellsIn(text: string): string[] | undefined {
  const cells: string[] = [];
  let start = 0;
  let isQuoted = false;
  for (let at = 0; at <= text.length; at++) {
    const character = text[at] ?? ';';
    if (character === '"') isQuoted = !isQuoted;
    if (isQuoted || (character !== ',' && character !== ';')) continue;
    const cell = text.slice(start, at).trim();
    cells.push(cell === '$$' ? '' : cell.replace(/^"(.*)"$/s, '$1'));
    if (character === ';') return cells;
    start = at + 1;
  }
  return undefined;
}

interface Section {
  readonly name: string;
  readonly line: number;
  columns?: readonly string[];
}

export function readIni(text: string, wanted: readonly string[]): Ini {
  const tables = new Map<string, IniRow[]>();
  const settings = new Map<string, string>();
  const facts = new Map<string, string>();
  let section: Section | undefined;
  /** Text above the first section may be someone's title, or a sign that this is another kind of file. */
  let stray: FileFault | undefined;

  for (const [at, raw] of text.split('\n').entries()) {
    const line = raw.replace(/^\ufeff/, '').trim();
    const fault = (cause: string): FileFault => new FileFault(`Line ${at + 1} ${cause}.`);
    if (line === '') continue;
    if (line.startsWith(';')) {
      const [name = '', value] = line.slice(1, 300).split(':');
      if (value !== undefined && !section) facts.set(name.trim().toLowerCase(), value.trim());
    } else if (line.startsWith('[') && line.includes(']')) {
      const name = line.slice(1, line.indexOf(']')).trim().toLowerCase();
      section = name.startsWith('\\') ? undefined : { name, line: at + 1 };
      if (section && wanted.includes(name)) getOrCreate(tables, name, (): IniRow[] => []);
    } else {
      const equals = line.indexOf('=');
      const [word = '', index = ''] = line.slice(0, Math.max(0, equals)).trim().toLowerCase().split(/\s+/);
      const rows = section && tables.get(section.name);
      if (section && word === 'format' && index !== '') {
        const prefix = `${section.name}_`;
        section.columns = (cellsIn(line.slice(equals + 1)) ?? [])
          .map((column) => column.toLowerCase())
          .map((column) => (column.startsWith(prefix) ? column.slice(prefix.length) : column));
      } else if (rows) {
        const columns = section?.columns;
        const cells = cellsIn(line.slice(equals + 1));
        if (word !== section?.name || !/^\d{1,6}$/.test(index) || !cells)
          throw fault('is not a whole row of its table');
        if (!columns) throw fault('is a row with no FORMAT line before it');
        if (rows.length === MOST_ROWS) throw fault(PAST_MOST_ROWS);
        rows.push({
          index: Number(index),
          cells: new Map(cells.slice(0, columns.length).map((cell, place) => [columns[place] ?? '', cell])),
        });
      } else if (index === '' && wanted.includes(word)) {
        settings.set(word, cellsIn(line.slice(equals + 1))?.[0] ?? '');
      } else if (!/^[\w.[\]-]+$/.test(word) && !section?.columns) {
        stray = tables.size === 0 ? (stray ?? fault(NO_INI)) : undefined;
        if (!stray) throw fault(NO_INI);
      }
    }
  }
  if (section && (section.columns ?? tables.has(section.name)))
    throw new FileFault(
      `The table that starts on line ${section.line} has no end, so the file is cut short.`,
    );
  if (stray && tables.size === 0) throw stray;
  return { tables, settings, facts };
}
