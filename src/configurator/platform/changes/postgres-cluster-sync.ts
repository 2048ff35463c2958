import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import pg from 'pg';
import { idsOf } from '../../../contract/collections.ts';
import type { Notice } from '../../../contract/system.ts';
import type { Database, WritableDatabase } from '../database/database.ts';
import { connectionOptions, locks, SERVER_KEEPALIVES } from '../database/postgres.ts';
import type { ClusterSync, Follower } from './cluster-sync.ts';
import { isEmpty, outdatedEvent, type ChangeEvent, type ChangeFeed } from './feed.ts';
import { eventFrom, storedEvent, type HeldItem, type StoredEvent } from './stored-event.ts';
import type { Subject } from './subject.ts';

const CHANNEL = 'trunkline';
const TICK_MS = 500;
const EVENTS_KEPT_MS = 24 * 3_600_000;
const TRIM_EVERY = 1000;

/**
 * Each change stores its event in the table `news`, and a notification says that there is one. Being alive, leading and having
 * a router's name are advisory locks of one connection, so they end when the process does.
 */
export class PostgresClusterSync implements ClusterSync {
  readonly ownId = randomInt(2, 2 ** 31);
  isLeader = false;
  readonly #url: string;
  readonly #db: Database;
  readonly #feed: ChangeFeed;
  readonly #leaving = new AbortController();
  #client: pg.Client | undefined;
  #subjects: readonly Subject[] = [];
  #heldItem: HeldItem = () => undefined;
  #lastId = 0;
  #routerName: string | undefined;
  #onNotice: (payload: string) => void = () => undefined;
  #watching: Promise<void> | undefined;

  private constructor(url: string, db: Database, feed: ChangeFeed) {
    this.#url = url;
    this.#db = db;
    this.#feed = feed;
  }

  static async join(url: string, db: Database, feed: ChangeFeed): Promise<ClusterSync> {
    const clusterSync = new PostgresClusterSync(url, db, feed);
    clusterSync.#lastId = await lastEventId(db);
    clusterSync.#client = await clusterSync.#connect();
    return clusterSync;
  }

  async livingIds(db: Database): Promise<number[]> {
    const { rows } = await sql<{ id: number }>`
      select objid::bigint as id from pg_locks
      where locktype = 'advisory' and classid = ${locks.living}
        and database = (select oid from pg_database where datname = current_database())`.execute(db);
    return [...new Set([this.ownId, ...idsOf(rows)])];
  }

  follow({ subjects, heldItem, onRouterSeen, onError }: Follower): void {
    this.#subjects = subjects;
    this.#heldItem = heldItem;
    this.#onNotice = (payload) => {
      const [what, id, kind] = payload.split(' ');
      if (what === 'router') onRouterSeen(Number(id));
      else if (Number(id) === this.ownId) return;
      else if (what === 'outdated') this.#feed.publish(outdatedEvent(kind as Notice['kind']));
      // If this fails, so does the next tick, which says why.
      else this.catchUp(this.#db).catch(() => undefined);
    };
    this.#watching = this.#watch(onError);
  }

  async catchUp(db: Database): Promise<void> {
    const rows = await db
      .selectFrom('news')
      .selectAll()
      .where('id', '>', this.#lastId)
      .orderBy('id')
      .execute();
    for (const { id, senderId, content } of rows) {
      if (id <= this.#lastId) continue;
      if (id > this.#lastId + 1)
        throw new Error('This configurator was cut off from the database for over a day. Restart it.');
      this.#lastId = id;
      if (senderId !== this.ownId)
        this.#feed.publish(eventFrom(content as StoredEvent, this.#subjects, this.#heldItem));
    }
  }

  async publish(db: WritableDatabase, event: ChangeEvent): Promise<void> {
    if (isEmpty(event)) return;
    const id = this.#lastId + 1;
    const sentAt = new Date().toISOString();
    await db
      .insertInto('news')
      .values({ id, senderId: this.ownId, sentAt, content: storedEvent(event) })
      .execute();
    if (id % TRIM_EVERY === 0)
      await db
        .deleteFrom('news')
        .where('sentAt', '<', new Date(Date.now() - EVENTS_KEPT_MS).toISOString())
        .execute();
    await sql`select pg_notify(${CHANNEL}, ${`news ${this.ownId}`})`.execute(db);
  }

  publishRouterSeen(id: number): void {
    this.#notify(`router ${id}`);
  }

  outdated(kind: Notice['kind']): void {
    this.#notify(`outdated ${this.ownId} ${kind}`);
  }

  async claimRouterName(name: string): Promise<boolean> {
    this.#routerName = name;
    return this.#client !== undefined && tryLock(this.#client, locks.routerName, name);
  }

  async leave(): Promise<void> {
    this.#leaving.abort();
    await this.#watching;
    await this.#client?.end();
  }

  /** For what may be lost: the next one follows soon. */
  #notify(payload: string): void {
    sql`select pg_notify(${CHANNEL}, ${payload})`.execute(this.#db).catch(() => undefined);
  }

  async #connect(): Promise<pg.Client> {
    const client = new pg.Client({ ...connectionOptions(this.#url), query_timeout: 10_000 });
    client
      .on('error', () => this.#disconnect(client))
      .on('notification', ({ payload = '' }) => this.#onNotice(payload));
    await client.connect();
    await client.query(`
      ${SERVER_KEEPALIVES};
      listen ${CHANNEL}; select pg_advisory_lock_shared(${locks.living}, ${this.ownId})`);
    if (this.#routerName !== undefined) await tryLock(client, locks.routerName, this.#routerName);
    return client;
  }

  #disconnect(client: pg.Client | undefined): void {
    if (client !== this.#client) return;
    this.#client = undefined;
    this.isLeader = false;
    void client?.end();
  }

  /** Tries to become the leader, and reopens a broken connection. Reading the events here too makes up for a lost notification. */
  async #watch(onError: (error: unknown) => void): Promise<void> {
    const { signal } = this.#leaving;
    let wasHealthy = true;
    while (!signal.aborted) {
      try {
        const client = (this.#client ??= await this.#connect());
        if (this.isLeader) await client.query('select');
        else this.isLeader = await tryLock(client, locks.leading, '');
        await this.catchUp(this.#db);
        wasHealthy = true;
      } catch (error) {
        if (wasHealthy) onError(error);
        wasHealthy = false;
        this.#disconnect(this.#client);
      }
      await sleep(TICK_MS, undefined, { signal }).catch(() => undefined);
    }
  }
}

async function lastEventId(db: Database): Promise<number> {
  return (
    (await db.selectFrom('news').select('id').orderBy('id', 'desc').limit(1).executeTakeFirst())?.id ?? 0
  );
}

async function tryLock(client: pg.Client, sort: number, name: string): Promise<boolean> {
  const { rows } = await client.query<{ taken: boolean }>(
    'select pg_try_advisory_lock($1, hashtext($2)) as taken',
    [sort, name],
  );
  return rows[0]?.taken ?? false;
}
