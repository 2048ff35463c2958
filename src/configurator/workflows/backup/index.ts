/** Everything that an installation holds, as one file. */
import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { takeBackup } from '../../../contract/backup.ts';
import { asDownload } from '../../platform/http/files.ts';
import { handle } from '../../platform/http/handler.ts';
import type { Module } from '../../platform/module.ts';
import { inScratchFolder, writeBackup } from './backup.ts';

export { backUpBefore, inScratchFolder, writeBackup } from './backup.ts';
export { restoreBackup, restoreKey } from './restore.ts';

export function backupWorkflow(): Module {
  return {
    handlers: [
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
    ],
  };
}
