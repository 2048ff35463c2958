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
import type { Roll } from './roll.ts';
import type { UserDirectory } from './user-directory.ts';

/** Up to this many differences are written in place, in the one change. More would hold up other requests. */
const MOST_IN_PLACE = 2000;
const ROWS_AT_ONCE = 1000;

export interface Loading {
  readonly origin: Origin;
  readonly roll: Roll;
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

  async load(loading: Loading): Promise<void> {
    const { origin, roll } = loading;
    const { writer: db } = this.#storage;
    let nextId = await reserveUserIds(db, roll.added.length);
    const put = [...roll.changed];
    await inSteps(roll.added, (entry) => put.push(storedUserOf({ ...entry, id: nextId++ })));
    const setId = await currentSetOf(db, keyOf(origin));
    if (setId !== undefined && put.length + roll.absent.size <= MOST_IN_PLACE)
      await this.#inPlace(loading, setId, put);
    else await this.#asNewSet(loading, roll.unchanged.concat(put));
  }

  async #inPlace(
    { origin, roll, actor, finish }: Loading,
    setId: number,
    put: readonly StoredUser[],
  ): Promise<void> {
    const removedIds = idsOf([...roll.absent.values()]);
    const own = await applyChange(this.#storage, actor, async (change) => {
      await finish(change);
      for (const ids of batchesOf([...idsOf(put), ...removedIds], ROWS_AT_ONCE))
        await change.db.deleteFrom('remoteUser').where('setId', '=', setId).where('id', 'in', ids).execute();
      await insertRows(
        change.db,
        'remoteUser',
        put.map((resident) => rowOf(setId, resident)),
      );
      if (put.length + removedIds.length > 0) announce(change, origin);
      return byId(await rowsById(change.db, 'ownValues', idsOf(put)));
    });
    this.#directory.apply({
      originKey: keyOf(origin),
      removedIds,
      put: put.map((resident) => storedUserOf(resident, own.get(resident.id)?.values)),
    });
  }

  async #asNewSet(
    { origin, actor, report, finish }: Loading,
    residents: readonly StoredUser[],
  ): Promise<void> {
    const { writer: db } = this.#storage;
    const owner = `${origin.kind}Id` as const;
    const people = new UserIndex<StoredUser>(lookedUpProperties(this.#network.configuration));
    const setId = await insertRow(db, 'userSet', { isCurrent: false });
    this.#filling.add(setId);
    try {
      for (let start = 0; start < residents.length; start += ROWS_AT_ONCE) {
        this.checkNotStopping();
        const batch = residents.slice(start, start + ROWS_AT_ONCE);
        await insertRows(
          db,
          'remoteUser',
          batch.map((resident) => rowOf(setId, resident)),
        );
        for (const resident of batch) people.put(resident);
        await report(start / residents.length);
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
          const resident = people.get(id);
          if (resident) people.put(storedUserOf(rowOf(setId, resident), values));
        }
        announce(change, origin);
      });
      this.#directory.apply({ originKey: keyOf(origin), people });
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
      [...this.#directory.byOrigin.values()].some((people) => people.get(id));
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
