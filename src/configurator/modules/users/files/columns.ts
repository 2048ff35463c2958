/** Finds a file's header row, and what each of its columns is for. */
import type { ColumnUse, FileRepository } from '../../../../contract/identity/file-repository.ts';
import type { Property } from '../../../../contract/identity/property.ts';
import { exportHeaders } from '../../../../contract/identity/user.ts';
import type { SheetRow } from '../../../../contract/spreadsheet/table.ts';
import { FileFault } from '../../../../contract/spreadsheet/text-file.ts';
import { clipped, counted, listed, quoted } from '../../../../contract/wording.ts';
import { notFound } from '../../../platform/refusal.ts';
import { FIRST_NAME_HEADERS, indexAmong, LAST_NAME_HEADERS, NAME_HEADERS } from './usual-headers.ts';

export interface Columns {
  /** Users start after this line. */
  readonly headerLine: number;
  readonly headers: readonly string[];
  readonly uses: readonly ColumnUse[];
  /** Where an export says which origin each user is from, or -1. */
  readonly originIndex: number;
}

interface Wanted {
  readonly use: NonNullable<ColumnUse>;
  readonly title: string;
  /** The best first. */
  readonly headers: readonly string[];
  readonly column: number | null;
  readonly isRequired: boolean;
}

/** With no mapping yet, every property is looked for by its own names. */
function wantedBy(
  { nameHeader, nameColumn, mappings }: FileRepository,
  properties: readonly Property[],
): Wanted[] {
  const ofProperties = properties.flatMap(({ id, name, defaultRemoteName }): Wanted[] => {
    const mapping = mappings.find(({ propertyId }) => propertyId === id);
    if (!mapping && mappings.length > 0) return [];
    const { header = '', column = null } = mapping ?? {};
    return [
      {
        use: id,
        title: header || name,
        headers: [header, name, defaultRemoteName],
        column,
        isRequired: mapping !== undefined,
      },
    ];
  });
  return [
    {
      use: 'name',
      title: nameHeader || exportHeaders.name,
      headers: [nameHeader, ...NAME_HEADERS],
      column: nameColumn,
      isRequired: nameHeader !== '' || nameColumn !== null,
    },
    ...ofProperties,
  ];
}

/** Not in a file that has the whole name under another header, as an export has. */
function lastNameWanted(
  { hasHeaders, nameHeader, lastNameHeader, lastNameColumn }: FileRepository,
  headers: readonly string[],
): Wanted[] {
  if (lastNameHeader === '' && lastNameColumn === null) return [];
  if (hasHeaders && nameHeader !== '' && indexAmong(headers, [nameHeader]) < 0) return [];
  return [
    {
      use: 'lastName',
      title: lastNameHeader || 'Last name',
      headers: [lastNameHeader, ...LAST_NAME_HEADERS],
      column: lastNameColumn,
      isRequired: true,
    },
  ];
}

function guessNameInTwoColumns(headers: readonly string[], uses: ColumnUse[]): void {
  const first = indexAmong(headers, FIRST_NAME_HEADERS);
  const last = indexAmong(headers, LAST_NAME_HEADERS);
  if (uses[first] !== null || uses[last] !== null) return;
  uses[first] = 'name';
  uses[last] = 'lastName';
}

function countFilledCells({ cells }: SheetRow): number {
  return cells.filter((cell) => cell !== '').length;
}

/** The first row with the most known headers or, where none is known, the first that is about as full as any. */
function headerRowOf(rows: readonly SheetRow[], wanted: readonly Wanted[]): SheetRow | undefined {
  const known = [...wanted.map(({ headers }) => headers), FIRST_NAME_HEADERS, LAST_NAME_HEADERS];
  const scores = rows.map(({ cells }) => known.filter((one) => indexAmong(cells, one) >= 0).length);
  const best = Math.max(...scores);
  const fullest = Math.max(...rows.map(countFilledCells));
  return best > 0 ? rows[scores.indexOf(best)] : rows.find((row) => countFilledCells(row) >= fullest * 0.75);
}

export interface ColumnChoice {
  /** The user's own choice for each column, in place of the mapping. */
  readonly chosen: readonly ColumnUse[] | undefined;
  /** For a preview, in which the user can still correct the columns. */
  readonly isLenient: boolean;
}

export function columnsOf(
  rows: readonly SheetRow[],
  repository: FileRepository,
  properties: readonly Property[],
  { chosen, isLenient }: ColumnChoice,
): Columns {
  const wanted = wantedBy(repository, properties);
  const row = repository.hasHeaders ? headerRowOf(rows, wanted) : undefined;
  const width = Math.min(1000, row?.cells.length ?? Math.max(...rows.map(({ cells }) => cells.length)));
  const headers = Array.from({ length: width }, (_, index) => row?.cells[index] ?? '');
  const uses = headers.map((_, index): ColumnUse => chosen?.[index] ?? null);

  for (const one of chosen ? [] : [...wanted, ...lastNameWanted(repository, headers)]) {
    const named = indexAmong(headers, one.headers);
    // A number stands in only for a header that was never given: a column that has moved must not pass for another.
    const column = !row || one.headers[0] === '' ? one.column : null;
    const index = column === null ? named : column - 1;
    if (uses[index] === null) uses[index] = one.use;
    else if (one.isRequired && !isLenient) {
      const found = row
        ? `Line ${row.line} has ${listed(
            headers.filter(Boolean).map((header) => quoted(clipped(header, 30))),
            'and',
            12,
          )}.`
        : `It has ${counted(width, 'column')}.`;
      throw new FileFault(`The file has no column for ${quoted(one.title)}. ${found}`);
    }
  }
  if (!chosen && !uses.includes('name')) guessNameInTwoColumns(headers, uses);
  // With no header that says so, the name is in the first column, unless that is a property's. A preview may guess further.
  const spare = isLenient ? Math.max(0, uses.indexOf(null)) : 0;
  if (!uses.includes('name') && !chosen && (isLenient || uses[0] === null)) uses[spare] = 'name';
  checkUses(uses, repository, properties);
  const originIndex = headers.findIndex(
    (header, index) => header === exportHeaders.origin && uses[index] === null,
  );
  return { headerLine: row?.line ?? 0, headers, uses, originIndex };
}

function checkUses(
  uses: readonly ColumnUse[],
  { uniquePropertyId }: FileRepository,
  properties: readonly Property[],
): void {
  const nameOf = (use: ColumnUse): string =>
    quoted(
      properties.find(({ id }) => id === use)?.name ??
        (use === 'lastName' ? 'Last name' : exportHeaders.name),
    );
  for (const [index, use] of uses.entries()) {
    if (typeof use === 'number' && !properties.some(({ id }) => id === use))
      throw notFound('property', use, ['columns']);
    if (use !== null && uses.indexOf(use) < index)
      throw new FileFault(`Two columns are used for ${nameOf(use)}.`);
  }
  if (!uses.includes('name')) throw new FileFault('No column is used for the user’s name.');
  if (uniquePropertyId !== null && !uses.includes(uniquePropertyId))
    throw new FileFault(
      `No column is used for ${nameOf(uniquePropertyId)}, which tells this repository’s users apart.`,
    );
}
