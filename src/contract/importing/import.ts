import { z } from 'zod';
import { changeSummary } from '../change-summary.ts';
import { enumeration } from '../enumeration.ts';
import { id, name, namedReference } from '../fields.ts';
import { fileBody, MEBIBYTE, operation } from '../operation.ts';

/** How much of a source row's meaning an import keeps. */
export const fidelity = enumeration({ EXACT: {}, APPROXIMATE: {}, LEFT_OUT: {} });
export type Fidelity = z.output<typeof fidelity>;

const importRow = z.object({
  /** In the source's own words, such as "IP2IPRouting" or "Voice route". */
  table: z.string(),
  /** Its index or position there. */
  row: z.string(),
  name: z.string(),
  fidelity,
  /** A sentence on what differs, or why it is left out. It can be empty for an exact row. */
  reason: z.string(),
});
export type ImportRow = z.output<typeof importRow>;

export const importResult = changeSummary.extend({
  /** What the files were taken for. */
  description: z.string(),
  node: namedReference.nullable(),
  /** The group that holds the rules. Null if there are none. */
  group: namedReference.extend({ isLocked: z.boolean() }).nullable(),
  rows: z.array(importRow),
  /** What to know or do, beyond single rows. */
  warnings: z.array(z.string()),
});
export type ImportResult = z.output<typeof importResult>;

export const importParams = z.object({
  dryRun: z.boolean().default(false),
  /** The node whose routing it is. */
  nodeId: id.optional(),
  /** For the node, where the import makes one. */
  name: name.optional(),
});
export type ImportParams = z.output<typeof importParams>;

export const LARGEST_IMPORT = 32 * MEBIBYTE;
export const MOST_IMPORT_FILES = 20;

export const importFiles = operation({
  method: 'POST',
  path: '/ext/import',
  summary: "Import a Mediant's or Teams' routing, from one file or from several as multipart/form-data",
  role: 'ADMIN',
  params: importParams,
  body: fileBody,
  bodyLimit: LARGEST_IMPORT,
  reply: importResult,
});

export const importTeams = operation({
  method: 'POST',
  path: '/ext/import/teams',
  summary:
    "Import Teams' dial plans, voice routes and policies, from one file or from several as multipart/form-data",
  role: 'ADMIN',
  params: z.object({ dryRun: importParams.shape.dryRun, nodeId: id }),
  body: fileBody,
  bodyLimit: LARGEST_IMPORT,
  reply: importResult,
});

export const fileKind = enumeration({
  MEDIANT: { label: 'A Mediant’s configuration' },
  TEAMS: { label: 'Teams voice routing' },
  PREFIXES: { label: 'A list of prefixes' },
  USERS: { label: 'A list of users' },
  CALLS: { label: 'Past calls' },
  CONFIGURATION: { label: 'A Trunkline configuration file' },
});
export type FileKind = z.output<typeof fileKind>;

const recognizedFile = z.object({
  /** Null if it looks like none of them. */
  kind: fileKind.nullable(),
  description: z.string(),
});
export type RecognizedFile = z.output<typeof recognizedFile>;

export const UNKNOWN_FILE: RecognizedFile = { kind: null, description: '' };

export const recognizeFile = operation({
  method: 'POST',
  path: '/ext/import/recognize',
  summary: 'Say what kind of file this is',
  role: 'ADMIN',
  body: fileBody,
  bodyLimit: LARGEST_IMPORT,
  reply: recognizedFile,
});
