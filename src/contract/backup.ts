import { z } from 'zod';
import { changeSummary } from './change-summary.ts';
import { line } from './fields.ts';
import { fileBody, MEBIBYTE, operation } from './operation.ts';

export const takeBackup = operation({
  method: 'POST',
  path: '/ext/backup',
  summary: 'Download a backup of everything, secrets included, for "trunkline restore"',
  role: 'SECURITY_ADMIN',
});

export const exportConfiguration = operation({
  method: 'GET',
  path: '/ext/configuration',
  summary: 'Download the configuration as one readable file, without secrets',
  role: 'ADMIN',
});

const configurationChanges = changeSummary.extend({
  /** Of the file, and of the configuration that it was compared with. */
  fingerprint: z.string(),
});
export type ConfigurationChanges = z.output<typeof configurationChanges>;

export const importConfiguration = operation({
  method: 'POST',
  path: exportConfiguration.path,
  summary: 'Make the configuration equal to a file, wholly or not at all',
  role: 'ADMIN',
  params: z.object({ dryRun: z.boolean().default(false), expect: line(100).optional() }),
  body: fileBody,
  bodyLimit: 64 * MEBIBYTE,
  reply: configurationChanges,
});
