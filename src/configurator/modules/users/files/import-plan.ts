/** Works out what importing a file would do. The preview and the import both come from this, so they cannot differ. */
import { createHash } from 'node:crypto';
import {
  MOST_USERS_IN_A_SOURCE,
  type FileRepository,
  type ImportExample,
  type ImportPreview,
} from '../../../../contract/identity/file-repository.ts';
import type { Property } from '../../../../contract/identity/property.ts';
import type { SheetRow } from '../../../../contract/spreadsheet/table.ts';
import { FileFault } from '../../../../contract/spreadsheet/text-file.ts';
import { clipped, counted } from '../../../../contract/wording.ts';
import type { Network } from '../../../../engine/network.ts';
import type { UserIndex } from '../../../../engine/users/directory.ts';
import { rowBatchesOf } from '../../../platform/file-rows.ts';
import { inSteps } from '../../../platform/in-steps.ts';
import type { ReportProgress } from '../../../platform/jobs/actions.ts';
import type { TableText } from '../../../platform/workbooks/index.ts';
import { isLargeRemoval } from '../held-removal.ts';
import type { StoredUser } from '../origins.ts';
import { UserDiff, type Entry } from '../user-diff.ts';
import { columnsOf, type ColumnChoice, type Columns } from './columns.ts';
import { hasMoreRows } from './row-limit.ts';
import { keyFor, rowReader } from './row-reader.ts';
import { ROWS_SEARCHED } from './usual-headers.ts';

const MOST_EXAMPLES = 50;
const TOO_MANY_ROWS = `The file has more rows than the limit of ${counted(MOST_USERS_IN_A_SOURCE, 'user')}.`;

export interface Upload extends ColumnChoice, TableText {
  readonly repository: FileRepository;
}

export interface ImportPlan {
  readonly columns: Columns;
  /** The file is an export of this repository's own users. */
  readonly isExport: boolean;
  readonly diff: UserDiff;
  readonly preview: ImportPreview;
}

class Tally {
  count = 0;
  readonly examples: ImportExample[] = [];

  add(example: () => ImportExample): void {
    if (this.count++ < MOST_EXAMPLES) this.examples.push(example());
  }
}

export async function planImport(
  network: Network,
  userIndex: UserIndex<StoredUser> | undefined,
  upload: Upload,
  report: ReportProgress,
): Promise<ImportPlan> {
  const { repository, bytes } = upload;
  const { properties } = network.configuration;
  const first = await firstRowsOf(upload);
  const columns = columnsOf(first, repository, properties, upload);
  const limit = {
    separator: repository.delimiter,
    afterLine: columns.headerLine,
    most: MOST_USERS_IN_A_SOURCE,
  };
  if (await hasMoreRows(bytes, limit)) throw new FileFault(TOO_MANY_ROWS);
  const isExport = await isOwnExport(upload, columns);
  const read = rowReader(network, repository, columns, isExport);
  const diff = await UserDiff.startingFrom(userIndex, ({ name, remote = {} }) =>
    keyFor(repository, properties, name, remote),
  );
  const added = new Tally();
  const changed = new Tally();
  const removed = new Tally();
  const refused = new Tally();
  const lines = new Map<string, number>();
  const print = createHash('sha256').update(JSON.stringify(columns));
  const unique = properties.find(({ id }) => id === repository.uniquePropertyId)?.name ?? 'name';

  function take(row: SheetRow): void {
    const { line } = row;
    const { key, entry, fault } = read(row);
    const duplicate = lines.get(key);
    const known = diff.absent.get(key);
    const cause =
      fault ?? (duplicate === undefined ? undefined : `Line ${duplicate} has the same ${unique}.`);
    if (cause !== undefined) {
      refused.add(() => ({ name: clipped(entry.name, 60), line, description: cause }));
      return;
    }
    lines.set(key, line);
    const outcome = diff.compare(key, entry);
    if (outcome === 'added')
      added.add(() => ({ name: entry.name, line, description: Object.values(entry.values).join(' · ') }));
    if (outcome === 'changed' && known)
      changed.add(() => ({ name: entry.name, line, description: changesInWords(known, entry, properties) }));
    if (outcome !== 'unchanged') print.update(JSON.stringify([known?.name, known?.remote, entry]));
  }

  const spared: string[] = [];
  for await (const { rows, done } of rowBatchesOf(bytes, repository.delimiter)) {
    for (const row of rows) {
      if (row.line <= columns.headerLine || (isExport && !isOfOrigin(row, columns, repository))) continue;
      const before = refused.count;
      take(row);
      // A row that is refused must not cost a user their place.
      if (refused.count > before && diff.absent.size > 0) spared.push(read(row).key);
    }
    // Stray quotation marks can make the quick count too low.
    if (lines.size > limit.most) throw new FileFault(TOO_MANY_ROWS);
    await report(done);
  }
  if (lines.size === 0 && !(upload.isLenient && refused.count > 0))
    throw new FileFault(`The file has no user that can be imported.${refusalsInWords(refused)}`);
  await inSteps(spared, (key) => diff.keep(key));
  await inSteps(diff.absent.values(), ({ id, name }) => {
    removed.add(() => ({ name, description: '' }));
    print.update(`-${id}`);
  });

  const samples = first.filter(({ line }) => line > columns.headerLine);
  const shown = columns.headers.map((header, index) => ({
    header: clipped(header, 255),
    use: columns.uses[index] ?? null,
    examples: samples
      .map(({ cells }) => clipped(cells[index] ?? '', 40))
      .filter(Boolean)
      .slice(0, 3),
  }));
  const fingerprint = print.update(String(refused.count)).digest('base64url');
  return {
    columns,
    isExport,
    diff,
    preview: {
      sheets: upload.sheets,
      sheet: upload.sheet,
      columns: shown,
      added,
      changed,
      removed,
      refused,
      unchanged: lines.size - added.count - changed.count,
      isLargeRemoval: isLargeRemoval(diff),
      fingerprint,
    },
  };
}

/** For a sheet that cannot be read, such as a cover sheet: it still lets the user choose another. */
export function previewOfFault({ sheets, sheet }: TableText, description: string): ImportPreview {
  const none = { count: 0, examples: [] };
  return {
    sheets,
    sheet,
    columns: [],
    added: none,
    changed: none,
    removed: none,
    refused: { count: 1, examples: [{ name: sheet ?? '', description }] },
    unchanged: 0,
    isLargeRemoval: false,
    fingerprint: '',
  };
}

async function firstRowsOf({ bytes, repository }: Upload): Promise<SheetRow[]> {
  const first: SheetRow[] = [];
  for await (const { rows } of rowBatchesOf(bytes, repository.delimiter))
    if (first.push(...rows.slice(0, ROWS_SEARCHED)) >= ROWS_SEARCHED) break;
  if (first.length === 0) throw new FileFault('The file is empty.');
  return first.slice(0, ROWS_SEARCHED);
}

/** A row added to an export by hand has no origin. */
function isOfOrigin({ cells }: SheetRow, { originIndex }: Columns, { name }: FileRepository): boolean {
  return [name, ''].includes(cells[originIndex] ?? '');
}

/** Of an export that has this repository's users in it, only they are taken. */
async function isOwnExport({ bytes, repository }: Upload, { originIndex }: Columns): Promise<boolean> {
  if (originIndex < 0) return false;
  for await (const { rows } of rowBatchesOf(bytes, repository.delimiter))
    if (rows.some(({ cells }) => cells[originIndex] === repository.name)) return true;
  return false;
}

function changesInWords(known: StoredUser, entry: Entry, properties: readonly Property[]): string {
  const pairs = [
    ['Name', known.name, entry.name],
    ...properties.map(({ id, name }) => [name, known.remote?.[id], entry.values[id]]),
  ];
  return pairs
    .flatMap(([label = '', before = 'none', after = 'none']) =>
      before === after ? [] : `${label}: ${before} → ${after}`,
    )
    .join('; ');
}

/** Sentences to follow another, or nothing. */
export function refusalsInWords({ count, examples }: ImportPreview['refused']): string {
  const first = examples.slice(0, 5).map(({ line = 0, description }) => ` Line ${line}: ${description}`);
  return count === 0 ? '' : ` ${counted(count, 'row')} refused.${first.join('')}`;
}
