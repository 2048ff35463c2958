import { setImmediate } from 'node:timers/promises';
import { stringify } from 'csv-stringify/sync';
import { batchesOf } from '../../../contract/collections.ts';
import { exportHeaders } from '../../../contract/identity/user.ts';
import { asSpreadsheetText, writingOptions } from '../../../contract/spreadsheet/cells.ts';
import type { Found, UserSearch } from './user-search.ts';

const ROWS_AT_ONCE = 2000;

/** In pieces, as the reader takes them. Imported into the repository that its users came from, it changes nothing. */
export async function* usersAsCsv(search: UserSearch): AsyncGenerator<string> {
  const { properties, origins } = search.catalogue;
  const lines = (rows: readonly string[][], bom = false): string =>
    stringify(
      rows.map((row) => row.map(asSpreadsheetText)),
      { ...writingOptions, bom },
    );
  yield lines([[exportHeaders.name, exportHeaders.origin, ...properties.map(({ name }) => name)]], true);

  const found: Found[] = [];
  await search.each((user, originKey) => found.push({ user, originKey }));
  for (const batch of batchesOf(found, ROWS_AT_ONCE)) {
    yield lines(
      batch.map(({ originKey, user: { name, values } }) => [
        name,
        origins.get(originKey)?.name ?? '',
        ...properties.map(({ id }) => values[id] ?? ''),
      ]),
    );
    await setImmediate();
  }
}
