import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import {
  exportConfiguration,
  importConfiguration,
  MOST_CHANGES_SHOWN,
  takeBackup,
  type ConfigurationChanges,
} from '../../contract/backup.ts';
import { isEditable } from '../../contract/safety/undo.ts';
import { counted } from '../../contract/wording.ts';
import { rehearse, type Change } from '../change/change.ts';
import { asDownload } from '../http/files.ts';
import { handle, type Handler } from '../http/handler.ts';
import { changedItemOf, namesAround } from '../journal/record.ts';
import { Refusal } from '../refusal.ts';
import { inScratchFolder, writeBackup } from './backup.ts';
import { configurationText } from './export.ts';
import { applyConfiguration } from './import.ts';
import { configurationIn } from './reading.ts';

async function importWithin(
  change: Change,
  bytes: Uint8Array,
  expected: string | undefined,
): Promise<ConfigurationChanges> {
  const file = configurationIn(bytes);
  const fingerprint = createHash('sha256')
    .update(bytes)
    .update(await configurationText(change.db))
    .digest('base64url');
  if (expected !== undefined && expected !== fingerprint)
    throw new Refusal(
      'stale',
      'The configuration or the file has changed since the preview. Look at a new one.',
    );
  await applyConfiguration(change, file);

  const transitions = (await change.transitions()).filter(({ subject }) => isEditable(subject.kind));
  const shown = transitions.slice(0, MOST_CHANGES_SHOWN);
  const nameOf = await namesAround(change.db, shown, transitions);
  const created = transitions.filter(({ before }) => !before).length;
  const deleted = transitions.filter(({ after }) => !after).length;
  if (transitions.length > 0)
    change.headline = {
      action: 'IMPORT_CONFIGURATION',
      description: `Imported a configuration, which changed ${counted(transitions.length, 'item')}`,
    };
  return {
    created,
    deleted,
    updated: transitions.length - created - deleted,
    items: shown.map((transition) => changedItemOf(transition, nameOf)),
    fingerprint,
  };
}

export const backupHandlers: Handler[] = [
  handle(takeBackup, (request) =>
    inScratchFolder(request.folder, async (scratch) => {
      const file = join(scratch, 'backup.db');
      await writeBackup(request, file, { key: request.vault.key });
      await request.change((change) => {
        change.headline = { action: 'BACKUP', description: 'Downloaded a backup' };
        return Promise.resolve();
      });
      await asDownload(request.reply, 'trunkline-backup.db', 'application/vnd.sqlite3').send(
        createReadStream(file),
      );
    }),
  ),

  handle(exportConfiguration, async (request) => {
    const text = await rehearse(request, ({ db }) => configurationText(db));
    await asDownload(request.reply, 'trunkline.json', 'application/json').send(text);
  }),

  handle(importConfiguration, (request) => {
    const work = (change: Change): Promise<ConfigurationChanges> =>
      importWithin(change, request.body, request.params.expect);
    return request.params.dryRun ? rehearse(request, work) : request.change(work);
  }),
];
