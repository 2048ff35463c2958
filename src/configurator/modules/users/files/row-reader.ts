import { comparable, dialableIdsOf } from '../../../../contract/identity/dialable.ts';
import type { FileRepository } from '../../../../contract/identity/file-repository.ts';
import type { Property } from '../../../../contract/identity/property.ts';
import { LONGEST_USER_NAME, LONGEST_USER_VALUE } from '../../../../contract/identity/user.ts';
import { damagedNumberProblem } from '../../../../contract/spreadsheet/cells.ts';
import type { SheetRow } from '../../../../contract/spreadsheet/table.ts';
import { clipped, counted, quoted } from '../../../../contract/wording.ts';
import type { Network } from '../../../../engine/network.ts';
import type { UserValues } from '../../../platform/database/identity-tables.ts';
import { normalizerOf } from '../origin-stores.ts';
import type { Entry } from '../user-diff.ts';
import type { Columns } from './columns.ts';

interface Cell {
  readonly index: number;
  readonly property: Property;
  readonly normalized: (value: string) => string;
}

export interface ReadRow {
  /** What tells the user from the others. */
  readonly key: string;
  readonly entry: Entry;
  /** Why the row cannot be taken. */
  readonly fault: string | undefined;
}

export function keyFor(
  { uniquePropertyId: id }: FileRepository,
  properties: readonly Property[],
  name: string,
  values: UserValues,
): string {
  return id === null ? name.toLowerCase() : comparable(values[id] ?? '', dialableIdsOf(properties).has(id));
}

/** Makes a user of each row of a file. An export's values have been normalized once already. */
export function rowReader(
  network: Network,
  repository: FileRepository,
  { uses, headers }: Columns,
  isExport: boolean,
): (row: SheetRow) => ReadRow {
  const nameIndex = uses.indexOf('name');
  const lastNameIndex = uses.indexOf('lastName');
  const { properties } = network.configuration;
  const used = properties.flatMap((property): Cell[] => {
    const index = uses.indexOf(property.id);
    const groupId =
      repository.mappings.find(({ propertyId }) => propertyId === property.id)?.normalizationGroupId ?? null;
    return index < 0
      ? []
      : [{ index, property, normalized: normalizerOf(network, isExport ? null : groupId) }];
  });
  const unique = used.find(({ property }) => property.id === repository.uniquePropertyId);

  return ({ cells }) => {
    const first = cells[nameIndex] ?? '';
    const whole = lastNameIndex < 0 ? first : `${first} ${cells[lastNameIndex] ?? ''}`.trim();
    const name = whole.replace(/\s*[\p{Cc}\p{Zl}\p{Zp}][\s\p{Cc}]*/gu, ' ');
    const values: Record<number, string> = {};
    let fault = nameFault(name);
    if (cells.findLastIndex((cell) => cell !== '') >= headers.length)
      fault = `It has more cells than the ${counted(headers.length, 'column')}. A value with a separator in it needs quotation marks.`;
    if (cells.length === 1 && headers.length > 1) fault = 'It has a single cell, so it is taken for a note.';
    for (const { index, property, normalized } of used) {
      const cell = cells[index] ?? '';
      const value = normalized(cell);
      if (value !== '') values[property.id] = value;
      const cause =
        cell.length > LONGEST_USER_VALUE
          ? `It has more than ${counted(LONGEST_USER_VALUE, 'character')}.`
          : damagedNumberProblem(cell, property.isDialable);
      if (cause) fault ??= `${property.name} ${quoted(clipped(cell, 30))}: ${cause}`;
    }
    const key = keyFor(repository, properties, name, values);
    if (key === '' && unique) fault ??= `It has no ${unique.property.name}, which tells users apart.`;
    return { key, entry: { key: '', name, values }, fault };
  };
}

function nameFault(name: string): string | undefined {
  if (name === '') return 'It has no name.';
  return name.length > LONGEST_USER_NAME
    ? `Its name has more than ${counted(LONGEST_USER_NAME, 'character')}.`
    : damagedNumberProblem(name, false);
}
