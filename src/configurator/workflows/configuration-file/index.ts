/** The configuration as JSON with names in place of ids: exporting it, and importing it. */
import { createHash } from 'node:crypto';
import {
  exportConfiguration,
  importConfiguration,
  MOST_CHANGES_SHOWN,
  type ConfigurationChanges,
} from '../../../contract/backup.ts';
import { isEditable } from '../../../contract/kinds.ts';
import { counted } from '../../../contract/wording.ts';
import { dryRunChange, type Change } from '../../platform/changes/change.ts';
import { changedItemOf, namesAround } from '../../platform/changes/journal-entry.ts';
import { asDownload } from '../../platform/http/files.ts';
import { handle } from '../../platform/http/handler.ts';
import type { Module } from '../../platform/module.ts';
import { Refusal } from '../../platform/refusal.ts';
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
