import { setImmediate } from 'node:timers/promises';
import { MOST_USERS_IN_A_SOURCE } from '../../../../contract/identity/file-repository.ts';
import { keyOf } from '../../../../contract/kinds.ts';
import { counted, quoted } from '../../../../contract/wording.ts';
import { applyChange, OBSERVED, type Change } from '../../../platform/changes/change.ts';
import type { Actor } from '../../../platform/changes/journal-entry.ts';
import { getItem } from '../../../platform/changes/subject.ts';
import { rowsById } from '../../../platform/database/rows.ts';
import type { ReportProgress } from '../../../platform/jobs/actions.ts';
import { invalid, notFound, Refusal } from '../../../platform/refusal.ts';
import { observe } from '../../../platform/resources/observe.ts';
import { versionOf } from '../../../platform/resources/version.ts';
import { faultKey, setFault } from '../../alarms/index.ts';
import { checkRemoval, HeldRemoval, holdRemoval, outcomeInWords, settleRemoval } from '../held-removal.ts';
import type { LoadingNeeds } from '../needs.ts';
import { UserDiff } from '../user-diff.ts';
import { syncDue } from './schedule.ts';
import type { DirectorySource } from './source.ts';

interface Sync {
  readonly id: number;
  readonly isFull: boolean;
  readonly allowRemoving?: number | undefined;
  readonly actor: Actor | typeof OBSERVED;
  readonly report: ReportProgress;
}

/** No user is written until the directory has given its last page, and the mark moves in the change that stores them. */
async function sync(needs: LoadingNeeds, source: DirectorySource, job: Sync): Promise<string> {
  const { db, directory, loader } = needs;
  const { kind, store } = source;
  const { id, allowRemoving, actor, report } = job;
  const origin = { kind, id };
  const item = await getItem(db, store, id);
  const [row] = await rowsById(db, kind, [id]);
  if (!row) throw notFound(kind, id);
  const time = new Date().toISOString();
  const wasBehind = directory.isBehind;
  const diff = await UserDiff.startingFrom(directory.byOrigin.get(keyOf(origin)), ({ key }) => key);

  const { isFull, mark, columns } = await source.read(needs, {
    item: { ...row, ...item },
    since: job.isFull || !row.syncMark ? undefined : row.syncMark,
    diff,
    async progress(count) {
      loader.checkNotStopping();
      if (count > MOST_USERS_IN_A_SOURCE)
        throw new source.Fault(
          `The search finds more than the limit of ${counted(MOST_USERS_IN_A_SOURCE, 'user')}.`,
        );
      await report(count / Math.max(item.userCount, count + 5000) / 2);
    },
  });
  checkRemoval(item, diff, allowRemoving);

  await loader.load({
    origin,
    diff,
    actor,
    report: (done) => report((1 + done) / 2),
    async finish(change) {
      const now = await getItem(change.db, store, id);
      const isEdited = (await versionOf(store.item, now)) !== (await versionOf(store.item, item));
      // Then the changes were compared with users that another configurator has replaced.
      const isStale = wasBehind || now.lastSyncAt !== item.lastSyncAt;
      await observe(change, store, id, {
        ...columns,
        status: 'AVAILABLE',
        statusDescription: '',
        userCount: diff.size,
        lastSyncAt: time,
        lastTriedAt: time,
        ...(isFull && { lastFullSyncAt: time, removalDeclinedAt: null }),
        syncMark: isEdited || isStale ? null : mark,
      });
      await setFault(change, faultKey(origin), undefined);
      if (isFull) await settleRemoval(change, store, id, diff);
      change.headline = {
        action: source.journalAction,
        description: `Read the users of ${quoted(item.name)}: ${outcomeInWords(diff)}`,
      };
    },
  });
  return `${item.name} has ${counted(diff.size, 'user')}: ${diff.inWords()}.`;
}

/** The directory did answer, so an earlier failure is over. */
async function noteHeld(
  change: Change,
  { kind, store }: DirectorySource,
  id: number,
  held: HeldRemoval,
): Promise<void> {
  const item = await getItem(change.db, store, id);
  const answered = { status: 'AVAILABLE', statusDescription: '', lastTriedAt: change.now.toISOString() };
  await observe(change, store, id, answered);
  await setFault(change, faultKey({ kind, id }), undefined);
  await holdRemoval(change, store, item, held);
}

export async function syncUsers(needs: LoadingNeeds, source: DirectorySource, job: Sync): Promise<string> {
  const { kind, store } = source;
  const { id } = job;
  try {
    return await sync(needs, source, job);
  } catch (error) {
    if (error instanceof HeldRemoval)
      await applyChange(needs, OBSERVED, (change) => noteHeld(change, source, id, error));
    if (!(error instanceof source.Fault)) throw error;
    needs.loader.checkNotStopping();
    const description = `${error.message} Its users stay as they were.`;
    await applyChange(needs, OBSERVED, async (change) => {
      const { name } = await getItem(change.db, store, id);
      await observe(change, store, id, {
        status: 'UNAVAILABLE',
        statusDescription: error.message,
        lastTriedAt: change.now.toISOString(),
      });
      await setFault(change, faultKey({ kind, id }), {
        source: name,
        name: source.alarmName,
        severity: 'MAJOR',
        type: 'COMMUNICATIONS_ALARM',
        probableCause: 'UNDERLYING_RESOURCE_UNAVAILABLE',
        description,
      });
    });
    throw invalid([], description);
  }
}

/** Side by side, so that a directory that hangs holds up no other's first sync. */
export async function syncThoseDue(needs: LoadingNeeds, source: DirectorySource): Promise<void> {
  const syncs = (await rowsById(needs.db, source.kind)).map(async (row) => {
    const origin = { kind: source.kind, id: row.id };
    const due = syncDue(row, Date.now());
    if (due === undefined || needs.loader.isBusy(origin)) return;
    const release = needs.loader.claim(origin);
    try {
      await syncUsers(needs, source, {
        id: row.id,
        isFull: due === 'full',
        actor: OBSERVED,
        report: () => setImmediate(),
      });
    } catch (error) {
      // A refusal is already on the directory's row and in an alarm.
      if (!(error instanceof Refusal)) throw error;
    } finally {
      release();
    }
  });
  await Promise.all(syncs);
}
