import { byId, getOrCreate } from '../../../contract/collections.ts';
import { keyOf } from '../../../contract/kinds.ts';
import { UserIndex } from '../../../engine/users/directory.ts';
import type { Log } from '../../../log/log.ts';
import { outdatedEvent, transitionsOf, type ChangeEvent } from '../../platform/changes/feed.ts';
import type { Storage } from '../../platform/changes/storage.ts';
import type { Database } from '../../platform/database/database.ts';
import { rowsById, type Row } from '../../platform/database/rows.ts';
import { currentSetOf, currentSets, LOCAL_KEY, storedUserOf, type StoredUser } from './origins.ts';
import { userStore, valuesIn } from './users.ts';

/** What changed among one origin's users. */
export type DirectoryChange =
  | { readonly originKey: string; readonly userIndex: UserIndex<StoredUser> | undefined }
  | {
      readonly originKey: string;
      readonly put: readonly StoredUser[];
      readonly removedIds: readonly number[];
    };

const READ_AT_ONCE = 20_000;

/** Every user, in memory: routing looks them up here, and so do lists and searches. */
export class UserDirectory {
  readonly byOrigin = new Map([[LOCAL_KEY, new UserIndex<StoredUser>()]]);
  readonly #listeners = new Set<(change: DirectoryChange) => void>();

  /** Changes to single users so far. */
  #edits = 0;
  #rereads = 0;
  #rereading = Promise.resolve();

  /** Another configurator has stored users that are not here yet. */
  get isBehind(): boolean {
    return this.#rereads > 0;
  }

  static async open(storage: Storage, log?: Log): Promise<UserDirectory> {
    const { db, feed } = storage;
    const directory = new UserDirectory();
    const locals = (await rowsById(db, 'user')).map((row) => ({ ...row, key: '', remote: undefined }));
    directory.apply({ originKey: LOCAL_KEY, put: locals, removedIds: [] });
    for (const [setId, originKey] of await currentSets(db))
      directory.apply({ originKey, userIndex: await readSet(db, setId) });
    feed.subscribe((event) => {
      directory.#follow(event);
      const originKey = event.usersLoadedFrom;
      if (!event.isFromOtherServer || originKey === undefined) return;
      directory.#rereads++;
      directory.#rereading = directory.#rereading
        .then(() => directory.#reread(storage, originKey))
        .catch((error: unknown) =>
          log?.error({ err: error }, 'Reading the users that another configurator stored failed'),
        )
        .finally(() => directory.#rereads--);
    });
    return directory;
  }

  subscribe(listener: (change: DirectoryChange) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** For what has just been committed. */
  apply(change: DirectoryChange): void {
    if ('put' in change) {
      const userIndex = getOrCreate(this.byOrigin, change.originKey, () => new UserIndex<StoredUser>());
      for (const user of change.put) userIndex.put(user);
      for (const id of change.removedIds) userIndex.remove(id);
    } else if (change.userIndex) this.byOrigin.set(change.originKey, change.userIndex);
    else this.byOrigin.delete(change.originKey);
    for (const listener of this.#listeners) listener(change);
  }

  async #reread(storage: Storage, originKey: string): Promise<void> {
    const { db, feed } = storage;
    const edits = this.#edits;
    const setId = await currentSetOf(db, originKey);
    const userIndex = setId === undefined ? undefined : await readSet(db, setId);
    if (edits !== this.#edits) return this.#reread(storage, originKey);
    this.apply({ originKey, userIndex });
    feed.publish(outdatedEvent('user'));
  }

  #follow(event: ChangeEvent): void {
    for (const { id, after } of transitionsOf(event, userStore)) {
      this.#edits++;
      const [originKey = LOCAL_KEY, userIndex] = [...this.byOrigin].find(([, one]) => one.get(id)) ?? [];
      const { key = '', remote } = userIndex?.get(id) ?? {};
      const put = after ? [{ id, name: after.name, values: valuesIn(after.values), key, remote }] : [];
      this.apply({ originKey, put, removedIds: after ? [] : [id] });
    }
    for (const { subject, id, after } of event.transitions) {
      const originKey = keyOf({ kind: subject.kind, id });
      if (!after && this.byOrigin.has(originKey)) this.apply({ originKey, userIndex: undefined });
    }
  }
}

async function readSet(db: Database, setId: number): Promise<UserIndex<StoredUser>> {
  const userIndex = new UserIndex<StoredUser>();
  const own = byId(await rowsById(db, 'ownValues'));
  for (let lastId: number | undefined = 0; lastId !== undefined;) {
    const rows: Row<'remoteUser'>[] = await db
      .selectFrom('remoteUser')
      .selectAll()
      .where('setId', '=', setId)
      .where('id', '>', lastId)
      .orderBy('id')
      .limit(READ_AT_ONCE)
      .execute();
    for (const row of rows) userIndex.put(storedUserOf(row, own.get(row.id)?.values));
    lastId = rows.at(-1)?.id;
  }
  return userIndex;
}
