import { setImmediate } from 'node:timers/promises';
import { batchesOf, byId, idsOf } from '../../../contract/collections.ts';
import { keyOf, nounOf } from '../../../contract/kinds.ts';
import { lookedUpProperties } from '../../../engine/configuration-changes.ts';
import { UserIndex } from '../../../engine/users/directory.ts';
import { applyChange, OBSERVED, type Change } from '../../platform/changes/change.ts';
import type { Actor } from '../../platform/changes/journal-entry.ts';
import type { Storage } from '../../platform/changes/storage.ts';
import {
  deleteWhere,
  insertRow,
  insertRows,
  rowsById,
  updateRow,
  type Row,
} from '../../platform/database/rows.ts';
import { inSteps } from '../../platform/in-steps.ts';
import { runningElsewhere, type ReportProgress } from '../../platform/jobs/actions.ts';
import { Refusal } from '../../platform/refusal.ts';
import type { LiveNetwork } from '../network/index.ts';
import {
  currentSetOf,
  currentSets,
  reserveUserIds,
  storedUserOf,
  type Origin,
  type StoredUser,
} from './origins.ts';
import type { UserDiff } from './user-diff.ts';
import type { UserDirectory } from './user-directory.ts';

/** Up to this many differences are written in place, in the one change. More would hold up other requests. */
const MOST_IN_PLACE = 2000;
const ROWS_AT_ONCE = 1000;

export interface UserLoad {
  readonly origin: Origin;
  readonly diff: UserDiff;
  readonly actor: Actor | typeof OBSERVED;
  readonly report: ReportProgress;
  /** The rest of the change that makes the users current. */
  readonly finish: (change: Change) => Promise<void>;
}

function rowOf(setId: number, { id, key, name, remote = {} }: StoredUser): Row<'remoteUser'> {
  return { setId, id, key, name, values: remote };
}

/** Stores what an import or a sync has found: wholly or not at all, and without holding up other requests. */
export class UserLoader {
  readonly #storage: Storage;
  readonly #directory: UserDirectory;
  readonly #network: LiveNetwork;
  readonly #stopping: AbortSignal;
  readonly #busy = new Set<string>();
  readonly #filling = new Set<number>();

  constructor(storage: Storage, directory: UserDirectory, network: LiveNetwork, stopping: AbortSignal) {
    this.#storage = storage;
    this.#directory = directory;
    this.#network = network;
    this.#stopping = stopping;
  }

  isBusy(origin: Origin): boolean {
    return this.#busy.has(keyOf(origin));
  }

  /** One load of an origin at a time. Call the result when it is over. */
  claim(origin: Origin): () => void {
    if (this.isBusy(origin))
      throw new Refusal(
        'busy',
        `The users of this ${nounOf(origin.kind)} are being read already. Wait until that is done.`,
      );
    this.#busy.add(keyOf(origin));
    return () => this.#busy.delete(keyOf(origin));
  }

  checkNotStopping(): void {
    if (this.#stopping.aborted) throw new Refusal('busy', 'The server was stopped. No user has changed.');
  }

  async load(loading: UserLoad): Promise<void> {
    const { origin, diff } = loading;
    const { writer: db } = this.#storage;
    let nextId = await reserveUserIds(db, diff.added.length);
    const put = [...diff.changed];
    await inSteps(diff.added, (entry) => put.push(storedUserOf({ ...entry, id: nextId++ })));
    const setId = await currentSetOf(db, keyOf(origin));
    if (setId !== undefined && put.length + diff.absent.size <= MOST_IN_PLACE)
      await this.#inPlace(loading, setId, put);
    else await this.#asNewSet(loading, diff.unchanged.concat(put));
  }

  async #inPlace(
    { origin, diff, actor, finish }: UserLoad,
    setId: number,
    put: readonly StoredUser[],
  ): Promise<void> {
    const removedIds = idsOf([...diff.absent.values()]);
    const own = await applyChange(this.#storage, actor, async (change) => {
      await finish(change);
      for (const ids of batchesOf([...idsOf(put), ...removedIds], ROWS_AT_ONCE))
        await change.db.deleteFrom('remoteUser').where('setId', '=', setId).where('id', 'in', ids).execute();
      await insertRows(
        change.db,
        'remoteUser',
        put.map((user) => rowOf(setId, user)),
      );
      if (put.length + removedIds.length > 0) announce(change, origin);
      return byId(await rowsById(change.db, 'ownValues', idsOf(put)));
    });
    this.#directory.apply({
      originKey: keyOf(origin),
      removedIds,
      put: put.map((user) => storedUserOf(user, own.get(user.id)?.values)),
    });
  }

  async #asNewSet({ origin, actor, report, finish }: UserLoad, users: readonly StoredUser[]): Promise<void> {
    const { writer: db } = this.#storage;
    const owner = `${origin.kind}Id` as const;
    const userIndex = new UserIndex<StoredUser>(lookedUpProperties(this.#network.configuration));
    const setId = await insertRow(db, 'userSet', { isCurrent: false });
    this.#filling.add(setId);
    try {
      for (let start = 0; start < users.length; start += ROWS_AT_ONCE) {
        this.checkNotStopping();
        const batch = users.slice(start, start + ROWS_AT_ONCE);
        await insertRows(
          db,
          'remoteUser',
          batch.map((user) => rowOf(setId, user)),
        );
        for (const user of batch) userIndex.put(user);
        await report(start / users.length);
      }
      await applyChange(this.#storage, actor, async (change) => {
        await finish(change);
        await change.db
          .updateTable('userSet')
          .set({ isCurrent: false })
          .where(owner, '=', origin.id)
          .execute();
        await updateRow(change.db, 'userSet', setId, { isCurrent: true, [owner]: origin.id });
        // Read only now, so that an edit made while the set was filled is not lost.
        for (const { id, values } of await rowsById(change.db, 'ownValues')) {
          const user = userIndex.get(id);
          if (user) userIndex.put(storedUserOf(rowOf(setId, user), values));
        }
        announce(change, origin);
      });
      this.#directory.apply({ originKey: keyOf(origin), userIndex });
    } finally {
      this.#filling.delete(setId);
    }
  }

  /** Deletes the sets that were replaced, given up or left by a deleted origin, and what was entered for their users. */
  async sweep(): Promise<void> {
    const { writer: db } = this.#storage;
    const unused = idsOf(await rowsById(db, 'userSet')).filter((id) => !this.#filling.has(id));
    // Another configurator may be filling one of them.
    if ((await runningElsewhere(db, this.#storage.clusterSync)).length > 0) return;
    const current = await currentSets(db);
    for (const setId of unused.filter((id) => !current.has(id))) {
      const some = db
        .selectFrom('remoteUser')
        .select('id')
        .where('setId', '=', setId)
        .limit(5 * ROWS_AT_ONCE);
      const removal = db.deleteFrom('remoteUser').where('setId', '=', setId).where('id', 'in', some);
      while ((await removal.executeTakeFirstOrThrow()).numDeletedRows > 0) {
        if (this.#stopping.aborted) return;
        await setImmediate();
      }
      await deleteWhere(db, 'userSet', 'id', setId);
    }
    const isKnown = (id: number): boolean =>
      [...this.#directory.byOrigin.values()].some((userIndex) => userIndex.get(id));
    await applyChange(this.#storage, OBSERVED, async (change) => {
      if (this.#directory.isBehind) return;
      for (const { id } of await rowsById(change.db, 'ownValues'))
        if (!isKnown(id)) await deleteWhere(change.db, 'ownValues', 'id', id);
    });
  }
}

function announce(change: Change, origin: Origin): void {
  change.outdates('user');
  change.usersLoadedFrom = keyOf(origin);
}
