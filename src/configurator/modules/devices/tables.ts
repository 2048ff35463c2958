/** The tables of a Mediant's configuration, whichever way it was saved. */
import { textOf } from '../../../contract/spreadsheet/text-file.ts';
import { isCliScript, readCliScript } from './cli-script.ts';
import { readIni, type Ini, type IniRow } from './ini.ts';

/** `wanted` names tables and settings in lower case. It throws a `FileFault` for a file that cannot be read. */
export function tablesIn(bytes: Uint8Array, wanted: readonly string[]): Ini {
  const text = textOf(bytes);
  return isCliScript(text) ? readCliScript(text, wanted) : readIni(text, wanted);
}

/** The first of these columns that is filled in. Firmware versions name some differently. */
export function cell(row: IniRow | undefined, ...columns: string[]): string {
  return columns.map((column) => row?.cells.get(column) ?? '').find((value) => value !== '') ?? '';
}

export function isSameName(one: string, other: string): boolean {
  return one.toLowerCase() === other.toLowerCase();
}
