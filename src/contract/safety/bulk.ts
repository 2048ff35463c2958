import { z } from 'zod';
import { id, line } from '../fields.ts';
import { changedItem } from '../journal.ts';
import { MEBIBYTE, operation } from '../operation.ts';
import { impact, stepList } from './impact.ts';

/** Many changes made as one: all or none, with one journal entry and one undo. */

export const applyBatch = operation({
  method: 'POST',
  path: '/ext/batch',
  summary: 'Make many changes as one, all or none',
  role: 'OPERATOR',
  /** `description` is what the journal is to call it. */
  body: z.object({ steps: stepList, description: line(200).optional() }),
  bodyLimit: 16 * MEBIBYTE,
  /** With the id of each step's item, in order. */
  reply: z.object({ description: z.string(), ids: z.array(id) }),
});

export const MOST_CHANGES_SHOWN = 200;

const differences = z.object({
  /** The first of them. */
  changes: z.array(changedItem),
  changeCount: z.int(),
});
export type Differences = z.output<typeof differences>;

export const dryRun = z.boolean().default(false);

export const outcome = differences.extend({
  description: z.string(),
  /** What it would do to recent calls. Only a dry run has it. */
  impact: impact.optional(),
});

export const replaceableKinds = [
  ...['peerConnection', 'voipPeer', 'node', 'resourceGroup'],
  ...['attributeGroup', 'normalizationGroup', 'userGroup', 'timeCondition'],
] as const;
export type ReplaceableKind = (typeof replaceableKinds)[number];

/** An action can lead to any of these, so one can take the place of another. */
export const destinationKinds: readonly ReplaceableKind[] = [
  'peerConnection',
  'voipPeer',
  'node',
  'resourceGroup',
];

const replaceable = z.object({ kind: z.enum(replaceableKinds), id });
export type Replaceable = z.output<typeof replaceable>;

export const replaceInRules = operation({
  method: 'POST',
  path: '/ext/routing/replace',
  summary: 'Put one item in the place of another in all rules',
  role: 'ADMIN',
  params: z.object({ dryRun }),
  body: z.object({ from: replaceable, to: replaceable }),
  /** `warnings` say where calls can still reach what was replaced. */
  reply: outcome.extend({ warnings: z.array(z.string()) }),
});

export const MOST_ENTRIES_ROLLED_BACK = 5000;

const keptChange = z.object({ entryId: id, description: z.string(), reason: z.string() });
export type KeptChange = z.output<typeof keptChange>;

export const rollBack = operation({
  method: 'POST',
  path: '/ext/journal/{id}/rollback',
  summary: 'Take back a journal entry and all later ones, as one change',
  role: 'ADMIN',
  params: z.object({ id, dryRun }),
  /** `kept` is what cannot be taken back, and stays as it is. */
  reply: outcome.extend({ entries: z.int(), kept: z.array(keptChange) }),
});

export const getDifferences = operation({
  method: 'GET',
  path: '/ext/journal/{id}/differences',
  summary: 'Compare the configuration just before one journal entry with that just after a later one, or now',
  role: 'ADMIN',
  params: z.object({ id, until: id.optional() }),
  reply: differences.extend({ kept: z.array(keptChange) }),
});
