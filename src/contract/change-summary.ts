import { z } from 'zod';
import { changedItem } from './journal.ts';

export const MOST_CHANGES_SHOWN = 200;

/** What an import does to the configuration. */
export const changeSummary = z.object({
  created: z.int(),
  updated: z.int(),
  deleted: z.int(),
  /** The first of them. */
  items: z.array(changedItem),
});
export type ChangeSummary = z.output<typeof changeSummary>;

export function countOfChanges({ created, updated, deleted }: ChangeSummary): number {
  return created + updated + deleted;
}
