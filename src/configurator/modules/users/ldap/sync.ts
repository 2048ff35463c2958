import { setImmediate } from 'node:timers/promises';
import { MOST_USERS_IN_A_SOURCE } from '../../../../contract/identity/file-repository.ts';
import { keyOf } from '../../../../contract/kinds.ts';
import { counted, quoted } from '../../../../contract/wording.ts';
import { applyChange, OBSERVED, type Change } from '../../../platform/changes/change.ts';
import type { Actor } from '../../../platform/changes/journal-entry.ts';
import { getItem } from '../../../platform/changes/subject.ts';
import { LdapFault } from '../../../platform/clients/ldap.ts';
import { rowsById, updateRow } from '../../../platform/database/rows.ts';
import { inSteps } from '../../../platform/in-steps.ts';
import type { ReportProgress } from '../../../platform/jobs/actions.ts';
import { invalid, Refusal } from '../../../platform/refusal.ts';
import { observe } from '../../../platform/resources/observe.ts';
import { versionOf } from '../../../platform/resources/version.ts';
import { faultKey, setFault } from '../../alarms/index.ts';
import { checkRemoval, HeldRemoval, holdRemoval, outcomeInWords, settleRemoval } from '../held-removal.ts';
import type { LoadingNeeds } from '../needs.ts';
import { UserDiff } from '../user-diff.ts';
import { fetchEntries } from './reading.ts';
import { syncDue } from './schedule.ts';
import { connectionOf, ldapServerStore } from './servers.ts';

interface Sync {
  readonly id: number;
  readonly isFull: boolean;
  readonly allowRemoving?: number | undefined;
  readonly actor: Actor | typeof OBSERVED;
  readonly report: ReportProgress;
}

/** Nothing is written until the directory has given its last page, so a sync that fails half way changes nobody. */
async function sync(
  needs: LoadingNeeds,
  { id, isFull, allowRemoving, actor, report }: Sync,
): Promise<string> {
  const { db, directory, network, loader } = needs;
  const origin = { kind: 'ldapServer', id } as const;
  const server = await getItem(db, ldapServerStore, id);
  const [row] = await rowsById(db, 'ldapServer', [id]);
  const since = isFull || !row?.syncMark ? undefined : row.syncMark;
  const startedAt = new Date();
  const diff = await UserDiff.startingFrom(directory.byOrigin.get(keyOf(origin)), ({ key }) => key);
  const seen = new Set<string>();

  const newest = await fetchEntries(
    await network.latest(),
    { connection: await connectionOf(needs, id), mappings: server.mappings, since },
    async (entries) => {
      loader.checkNotStopping();
      for (const entry of entries) if (seen.size < seen.add(entry.key).size) diff.compare(entry.key, entry);
      if (seen.size > MOST_USERS_IN_A_SOURCE)
        throw new LdapFault(
          `The search finds more than the limit of ${counted(MOST_USERS_IN_A_SOURCE, 'user')}.`,
        );
      await report(seen.size / Math.max(server.userCount, seen.size + 5000) / 2);
    },
  );
  if (since !== undefined) await inSteps(diff.absent.keys(), (key) => diff.keep(key));
  checkRemoval(server, diff, allowRemoving);

  await loader.load({
    origin,
    diff,
    actor,
    report: (done) => report((1 + done) / 2),
    async finish(change) {
      const now = await getItem(change.db, ldapServerStore, id);
      change.changing(ldapServerStore, now);
      const time = startedAt.toISOString();
      const isEdited =
        (await versionOf(ldapServerStore.item, now)) !== (await versionOf(ldapServerStore.item, server));
      await updateRow(change.db, 'ldapServer', id, {
        status: 'AVAILABLE',
        statusDescription: '',
        userCount: diff.size,
        lastSyncAt: time,
        lastTriedAt: time,
        ...(since === undefined && { lastFullSyncAt: time, removalDeclinedAt: null }),
        syncMark: isEdited ? null : markFor(newest, Date.now() - startedAt.getTime()),
      });
      await setFault(change, faultKey(origin), undefined);
      if (since === undefined) await settleRemoval(change, ldapServerStore, id, diff);
      change.headline = {
        action: 'SYNC_LDAP_SERVER',
        description: `Read the users of ${quoted(server.name)}: ${outcomeInWords(diff)}`,
      };
    },
  });
  return `${server.name} has ${counted(diff.size, 'user')}: ${diff.inWords()}.`;
}

/** An entry on an early page may have changed while later ones were read, so the mark goes back by the time that took. */
function markFor(newest: string, tookMs: number): string {
  const time = Date.parse(newest.replace(/^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d).*/, '$1-$2-$3T$4:$5:$6Z'));
  return Number.isNaN(time)
    ? ''
    : `${new Date(time - tookMs).toISOString().replace(/\D/g, '').slice(0, 14)}.0Z`;
}

/** The directory did answer, so an earlier failure is over. */
async function noteHeld(change: Change, id: number, held: HeldRemoval): Promise<void> {
  const server = await getItem(change.db, ldapServerStore, id);
  const answered = { status: 'AVAILABLE', statusDescription: '', lastTriedAt: change.now.toISOString() };
  await observe(change, ldapServerStore, id, answered);
  await setFault(change, faultKey({ kind: 'ldapServer', id }), undefined);
  await holdRemoval(change, ldapServerStore, server, held);
}

export async function syncUsers(needs: LoadingNeeds, job: Sync): Promise<string> {
  try {
    return await sync(needs, job);
  } catch (error) {
    if (error instanceof HeldRemoval)
      await applyChange(needs, OBSERVED, (change) => noteHeld(change, job.id, error));
    if (!(error instanceof LdapFault)) throw error;
    const description = `${error.message} Its users stay as they were.`;
    await applyChange(needs, OBSERVED, async (change) => {
      const server = await getItem(change.db, ldapServerStore, job.id);
      change.changing(ldapServerStore, server);
      await updateRow(change.db, 'ldapServer', job.id, {
        status: 'UNAVAILABLE',
        statusDescription: error.message,
        lastTriedAt: change.now.toISOString(),
      });
      await setFault(change, faultKey({ kind: 'ldapServer', id: job.id }), {
        source: server.name,
        name: 'LDAP sync failed',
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
export async function syncThoseDue(needs: LoadingNeeds): Promise<void> {
  const syncs = (await rowsById(needs.db, 'ldapServer')).map(async (server) => {
    const origin = { kind: 'ldapServer', id: server.id } as const;
    const due = syncDue(server, Date.now());
    if (due === undefined || needs.loader.isBusy(origin)) return;
    const release = needs.loader.claim(origin);
    try {
      await syncUsers(needs, {
        id: server.id,
        isFull: due === 'full',
        actor: OBSERVED,
        report: () => setImmediate(),
      });
    } catch (error) {
      // A refusal is already on the server's row and in an alarm.
      if (!(error instanceof Refusal)) throw error;
    } finally {
      release();
    }
  });
  await Promise.all(syncs);
}
