/** The configuration as JSON with names in place of ids: exporting it, and importing it. */
import { createHash } from 'node:crypto';
import {
  exportConfiguration,
  importConfiguration,
  type ConfigurationChanges,
} from '../../../contract/backup.ts';
import { countOfChanges } from '../../../contract/change-summary.ts';
import { counted } from '../../../contract/wording.ts';
import { dryRunChange, type Change } from '../../platform/changes/change.ts';
import { asDownload } from '../../platform/http/files.ts';
import { handle } from '../../platform/http/handler.ts';
import type { Module } from '../../platform/module.ts';
import { Refusal } from '../../platform/refusal.ts';
import { changesIn } from '../changes-in.ts';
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

  const changes = await changesIn(change);
  const count = countOfChanges(changes);
  if (count > 0)
    change.headline = {
      action: 'IMPORT_CONFIGURATION',
      description: `Imported a configuration, which changed ${counted(count, 'item')}`,
    };
  return { ...changes, fingerprint };
}

export function configurationFileWorkflow(): Module {
  return {
    handlers: [
      handle(exportConfiguration, async (request) => {
        const text = await dryRunChange(request, ({ db }) => configurationText(db));
        await asDownload(request.reply, 'trunkline.json', 'application/json').send(text);
      }),

      handle(importConfiguration, (request) => {
        const work = (change: Change): Promise<ConfigurationChanges> =>
          importWithin(change, request.body, request.params.expect);
        return request.params.dryRun ? dryRunChange(request, work) : request.change(work);
      }),
    ],
  };
}
