import { parse } from 'csv-parse/sync';
import { cleaned } from '../../../../contract/spreadsheet/cells.ts';
import { separatorOf, tableReading, type SheetRow } from '../../../../contract/spreadsheet/table.ts';
import { SavedObject, typeOfFields, type ObjectType } from './saved-object.ts';

const MOST_LINES_ABOVE_HEADER = 50;

/** Patterns are full of commas and bars, so only the header can tell the separator. */
function separatorIn(lines: readonly string[]): string | undefined {
  const header = lines.find((line) =>
    typeOfFields(
      line
        .replaceAll('"', '')
        .split(/[\t;|,]/)
        .map(cleaned),
    ),
  );
  return header === undefined ? undefined : separatorOf(header, ',');
}

function rowsOf(text: string): SheetRow[] {
  const separator = separatorIn(text.split('\n', MOST_LINES_ABOVE_HEADER));
  if (separator === undefined) return [];
  const rows: SheetRow[] = [];
  const { options, fault } = tableReading(`sep=${separator}\n`, (row) => rows.push(row));
  try {
    parse(text, options);
  } catch {
    throw fault();
  }
  return rows;
}

/** The rows under each header. Titles and the `#TYPE` line of PowerShell 5.1 are passed over. */
export function csvObjects(text: string): SavedObject[] {
  const found: SavedObject[] = [];
  let header: { type: ObjectType; fields: readonly string[] } | undefined;
  for (const { line, cells } of rowsOf(text)) {
    const type = typeOfFields(cells);
    if (type) header = { type, fields: cells };
    if (type || !header || cells[0]?.startsWith('#TYPE ')) continue;
    const fields = header.fields.map((field, index) => [field, cells[index] ?? ''] as const);
    const object = new SavedObject(header.type, `Line ${line}`, fields);
    if (cells.slice(fields.length).some((cell) => cell !== ''))
      object.refuse('It has more cells than the header.');
    if (cells.length === 1) object.refuse('It has only one cell.');
    found.push(object);
  }
  return found;
}
