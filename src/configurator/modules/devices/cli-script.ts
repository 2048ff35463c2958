/** Reads a Mediant's CLI script into the tables of its INI file. It holds passwords, so no message quotes it. */
import { getOrCreate } from '../../../contract/collections.ts';
import { FileFault } from '../../../contract/spreadsheet/text-file.ts';
import { cliSettings, cliTables, iniValueOf, type CliTable } from './cli-names.ts';
import { MOST_ROWS, PAST_MOST_ROWS, type Ini, type IniRow } from './ini.ts';

/** The cell that names a key of the row which is not known here, and so may be a condition. */
export const UNKNOWN_KEY = 'unknown key';

export function isCliScript(text: string): boolean {
  return (
    /^[ \t\ufeff]*configure[ \t]+(voip|network|system)[ \t]*$/im.test(text) &&
    !/^[ \t]*FORMAT\s.*=/im.test(text)
  );
}

interface Row extends IniRow {
  readonly cells: Map<string, string>;
}

interface OpenRow {
  readonly table: CliTable;
  readonly line: number;
  readonly cells: Map<string, string>;
}

export function readCliScript(text: string, wanted: readonly string[]): Ini {
  const rowsByTable = new Map<string, Map<string, Row>>();
  const settings = new Map<string, string>();
  const lastIndexes = new Map<string, string>();
  let open: OpenRow | undefined;

  /** A row that belongs to another has both indexes, as in `1/0`, or follows that row with its own alone. */
  function openRow(table: CliTable, indexes: string[], line: number): OpenRow {
    const { name, parent } = table;
    const own = indexes.at(-1) ?? '';
    const above = (indexes.length > 1 ? indexes[0] : lastIndexes.get(parent?.table ?? '')) ?? '';
    lastIndexes.set(name, own);
    if (!wanted.includes(name)) return { table, line, cells: new Map() };
    const rows = getOrCreate(rowsByTable, name, () => new Map<string, Row>());
    const { cells } = getOrCreate(rows, `${above}/${own}`, () => ({
      index: parent ? rows.size : Number(own),
      cells: new Map<string, string>(),
    }));
    if (rows.size > MOST_ROWS) throw new FileFault(`Line ${line} ${PAST_MOST_ROWS}.`);
    if (parent) cells.set(parent.column, above).set(parent.ownColumn, own);
    return { table, line, cells };
  }

  for (const [at, raw] of text.split('\n').entries()) {
    const line = raw.trim();
    const words = line.toLowerCase().split(/\s+/);
    const [key = ''] = words;
    const last = words.at(-1) ?? '';
    const value = line.slice(key.length).trim();
    const table = /^\d{1,6}(\/\d{1,6})?$/.test(last) ? cliTables.get(words.at(-2) ?? '') : undefined;
    const setting = cliSettings.get(key);
    if (!/^[a-z][\w-]*$/.test(key)) continue;
    if (table) open = openRow(table, last.split('/'), at + 1);
    else if (key === 'activate' || key === 'exit') open = undefined;
    else if (setting !== undefined && wanted.includes(setting))
      settings.set(setting, iniValueOf(setting, value));
    else if (open) {
      const column = open.table.columns.get(key);
      if (column === undefined) open.cells.set(UNKNOWN_KEY, key);
      else if (value.startsWith('"') && !value.includes('"', 1))
        throw new FileFault(`Line ${at + 1} has a quote that is never closed.`);
      else open.cells.set(column, iniValueOf(column, value.replace(/^"(.*)"$/s, '$1')));
    }
  }
  if (open)
    throw new FileFault(`The row that starts on line ${open.line} has no end, so the file is cut short.`);
  return {
    tables: new Map([...rowsByTable].map(([name, rows]) => [name, [...rows.values()]])),
    settings,
    facts: new Map(),
  };
}
