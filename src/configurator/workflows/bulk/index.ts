import {
  applyBatch,
  getDifferences,
  replaceInRules,
  rollBack,
  type Differences,
} from '../../../contract/safety/bulk.ts';
import type { Impact } from '../../../contract/safety/impact.ts';
import { clipped, counted, quoted } from '../../../contract/wording.ts';
import { dryRunChange, type Change } from '../../platform/changes/change.ts';
import type { Database } from '../../platform/database/database.ts';
import { rowsById, type Row } from '../../platform/database/rows.ts';
import { handle, type Exchange } from '../../platform/http/handler.ts';
import type { Module } from '../../platform/module.ts';
import { invalid, notFound } from '../../platform/refusal.ts';
import { preview, type PreviewNeeds } from '../preview/index.ts';
import { takeSteps } from '../steps.ts';
import { Rollback } from '../undo/index.ts';
import { headlineOfBatch } from './batch-headline.ts';
import { differencesBetween, differencesIn } from './differences.ts';
import { replace } from './replace.ts';

export { headlineOfBatch } from './batch-headline.ts';
export { differencesIn } from './differences.ts';

/** Many changes as one: a batch, a replacement in all rules, and a rollback. */

export function bulkWorkflow(needs: PreviewNeeds): Module {
  /** Does the work, or in a dry run only says what it would change and which calls would move. */
  async function doOrPreview<Result extends object>(
    exchange: Exchange,
    isDryRun: boolean,
    work: (change: Change) => Promise<Result>,
  ): Promise<Result & Differences & { impact?: Impact }> {
    const described = async (change: Change): Promise<Result & Differences> => ({
      ...(await work(change)),
      ...(await differencesIn(change.db, await change.transitions())),
    });
    if (!isDryRun) return exchange.change(described);
    const { result, impact } = await preview(needs, described);
    return { ...result, impact };
  }

  return {
    handlers: [
      handle(applyBatch, ({ change: inChange, body, request }) =>
        inChange(async (change) => {
          const { ids, shown } = await takeSteps(change, body.steps, request.caller?.role);
          change.request = { steps: shown };
          const transitions = await change.transitions();
          const { action, description } = headlineOfBatch(transitions);
          if (transitions.length > 0)
            change.headline = { action, description: body.description || description };
          return { ids, description: change.headline?.description ?? description };
        }),
      ),

      handle(replaceInRules, (request) =>
        doOrPreview(request, request.params.dryRun, (change) =>
          replace(change, request.body.from, request.body.to),
        ),
      ),

      handle(rollBack, (request) =>
        doOrPreview(request, request.params.dryRun, async (change) => {
          const entry = await entryWithId(change.db, request.params.id);
          const rollback = new Rollback(change, request.request.caller?.role);
          await rollback.to(entry.id);
          const { entries, kept } = rollback;
          if (entries === 0 && !request.params.dryRun)
            throw invalid([], 'Nothing from that entry on can be taken back.');
          const description = clipped(
            `Rolled back ${counted(entries, 'change')}, to before ${quoted(entry.description)}`,
            500,
          );
          change.headline = { action: 'ROLL_BACK', description };
          return { description, entries, kept };
        }),
      ),

      handle(getDifferences, async ({ db, params: { id, until } }) => {
        await entryWithId(db, id);
        if (until !== undefined && until < id) throw invalid(['until'], 'Must not be an earlier entry.');
        return dryRunChange(needs, (change) => differencesBetween(change, id, until));
      }),
    ],
  };
}

async function entryWithId(db: Database, id: number): Promise<Row<'journalEntry'>> {
  const [entry] = await rowsById(db, 'journalEntry', [id]);
  if (!entry) throw notFound('journalEntry', id);
  return entry;
}
