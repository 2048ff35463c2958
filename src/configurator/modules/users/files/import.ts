import { urlOfAction } from '../../../../contract/action.ts';
import {
  uploadUsers,
  type ColumnUse,
  type FileRepository,
  type ImportPreview,
} from '../../../../contract/identity/file-repository.ts';
import { keyOf } from '../../../../contract/kinds.ts';
import { FileFault } from '../../../../contract/spreadsheet/text-file.ts';
import { clipped, counted, quoted } from '../../../../contract/wording.ts';
import { applyChange, OBSERVED } from '../../../platform/changes/change.ts';
import type { Actor } from '../../../platform/changes/journal-entry.ts';
import type { Storage } from '../../../platform/changes/storage.ts';
import { getItem } from '../../../platform/changes/subject.ts';
import { updateRow } from '../../../platform/database/rows.ts';
import { handle, type Handler } from '../../../platform/http/handler.ts';
import type { ReportProgress } from '../../../platform/jobs/actions.ts';
import { invalid, reasonFor, Refusal } from '../../../platform/refusal.ts';
import { observe } from '../../../platform/resources/observe.ts';
import { updateItem } from '../../../platform/resources/store.ts';
import { tableText } from '../../../platform/workbooks/index.ts';
import { checkRemoval, HeldRemoval, holdRemoval, outcomeInWords, settleRemoval } from '../held-removal.ts';
import type { LoadingNeeds } from '../needs.ts';
import type { Columns } from './columns.ts';
import { planImport, previewOfFault, refusalsInWords, type ImportPlan, type Upload } from './import-plan.ts';
import { repositoryStore } from './repositories.ts';

function usesIn(columns: string | undefined): ColumnUse[] | undefined {
  return columns
    ?.split(',')
    .map((use) => (use === 'name' || use === 'lastName' ? use : use === '' ? null : Number(use)));
}

async function planned(
  { network, directory, loader }: LoadingNeeds,
  upload: Upload,
  report: ReportProgress,
): Promise<ImportPlan> {
  const userIndex = directory.byOrigin.get(keyOf({ kind: 'fileRepository', id: upload.repository.id }));
  return planImport(await network.latest(), userIndex, upload, (done) => {
    loader.checkNotStopping();
    return report(done);
  }).catch(refuseFileFault);
}

function refuseFileFault(error: unknown): never {
  throw error instanceof FileFault ? invalid([], error.message) : error;
}

async function previewOf(needs: LoadingNeeds, upload: Upload): Promise<ImportPreview> {
  try {
    return (await planned(needs, upload, () => Promise.resolve())).preview;
  } catch (error) {
    if (error instanceof Refusal && upload.sheets.length > 1 && !upload.chosen)
      return previewOfFault(upload, error.message);
    throw error;
  }
}

/** The columns that were used become the repository's mapping, for the next file. */
function mappingFrom(
  { headers, uses }: Columns,
  repository: FileRepository,
): Pick<FileRepository, 'nameHeader' | 'nameColumn' | 'lastNameHeader' | 'lastNameColumn' | 'mappings'> {
  const headerAt = (index: number): string => clipped((headers[index] ?? '').replace(/\s+/g, ' '), 255);
  return {
    nameHeader: headerAt(uses.indexOf('name')),
    nameColumn: uses.indexOf('name') + 1,
    lastNameHeader: headerAt(uses.indexOf('lastName')),
    lastNameColumn: uses.indexOf('lastName') + 1 || null,
    mappings: uses.flatMap((propertyId, index) => {
      if (typeof propertyId !== 'number') return [];
      const known = repository.mappings.find((mapping) => mapping.propertyId === propertyId);
      return [
        {
          propertyId,
          header: headerAt(index),
          column: index + 1,
          normalizationGroupId: known?.normalizationGroupId ?? null,
        },
      ];
    }),
  };
}

/** What the caller has agreed to. */
interface Confirmation {
  readonly expect?: string | undefined;
  readonly allowRemoving?: number | undefined;
}

async function importUsers(
  needs: LoadingNeeds,
  actor: Actor,
  upload: Upload,
  { expect: expected, allowRemoving }: Confirmation,
  report: ReportProgress,
): Promise<string> {
  const { id, name } = upload.repository;
  const { columns, isExport, diff, preview } = await planned(needs, upload, (done) => report(done / 2));
  if (expected !== undefined && expected !== preview.fingerprint)
    throw new Refusal(
      'stale',
      'The file, its columns or the users have changed since the preview. Preview it again.',
    );
  checkRemoval(upload.repository, diff, allowRemoving);
  const description = `Imported ${counted(diff.size, 'user')}: ${diff.inWords()}.${refusalsInWords(preview.refused)}`;
  await needs.loader.load({
    origin: { kind: 'fileRepository', id },
    diff,
    actor,
    report: (done) => report((1 + done) / 2),
    async finish(change) {
      await updateItem(change, repositoryStore, id, isExport ? {} : mappingFrom(columns, upload.repository));
      await updateRow(change.db, 'fileRepository', id, {
        status: 'ACTIVE',
        description,
        userCount: diff.size,
        lastImportAt: change.now.toISOString(),
      });
      await settleRemoval(change, repositoryStore, id, diff);
      change.headline = {
        action: 'IMPORT_USERS',
        description: `Imported users into ${quoted(name)}: ${outcomeInWords(diff)}`,
      };
    },
  });
  return description;
}

async function noteFailure(storage: Storage, repository: FileRepository, error: unknown): Promise<never> {
  await applyChange(storage, OBSERVED, async (change) => {
    await observe(change, repositoryStore, repository.id, { status: 'ERROR', description: reasonFor(error) });
    if (error instanceof HeldRemoval) await holdRemoval(change, repositoryStore, repository, error);
  });
  throw error;
}

export const uploadHandler = (needs: LoadingNeeds): Handler =>
  handle(uploadUsers, async (request) => {
    const { id, dryRun = false, columns, sheet, ...consent } = request.params;
    const repository = await getItem(request.db, repositoryStore, id);
    const read = async (): Promise<Upload> => {
      const table = await tableText(request.body, { sheet: sheet ?? null }).catch(refuseFileFault);
      const delimiter = table.sheet === null ? repository.delimiter : ',';
      return {
        ...table,
        repository: { ...repository, delimiter },
        chosen: usesIn(columns),
        isLenient: dryRun,
      };
    };
    if (dryRun) {
      request.reply.status(200);
      return previewOf(needs, await read());
    }
    const actor = { name: request.actor.name, address: request.actor.address };
    const release = needs.loader.claim({ kind: 'fileRepository', id });
    const action = await request.actions.start(
      `Importing users into ${quoted(repository.name)}`,
      (report) =>
        read()
          .then((upload) => importUsers(needs, actor, upload, consent, report))
          .catch((error: unknown) => noteFailure(request, repository, error)),
      release,
    );
    return { ...action, url: urlOfAction(action) };
  });
