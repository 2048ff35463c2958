import { isDeepStrictEqual } from 'node:util';
import { batchesOf, byId, groupBy, idsOf, type Named } from '../../../contract/collections.ts';
import { keyOf } from '../../../contract/kinds.ts';
import type { Notice } from '../../../contract/system.ts';
import type { WritableDatabase } from '../database/database.ts';
import { pacing } from '../in-steps.ts';
import type { Vault } from '../secrets/vault.ts';
import { outdatedEvent, type Logged } from './feed.ts';
import { recordChange, type Actor, type Headline } from './journal-entry.ts';
import { ListOrders } from './list-orders.ts';
import type { Storage } from './storage.ts';
import type { Subject, Transition } from './subject.ts';

type Tracked = Omit<Transition, 'after'>;

/** Few enough that other requests are answered in between. */
const ITEMS_READ_AT_ONCE = 250;

/** A write under way. Say which items it touches; the journal entry and the change event follow from that. */
export class Change {
  readonly db: WritableDatabase;
  readonly vault: Vault;
  readonly now: Date;
  /** For a change that its first item does not describe, such as a mesh or a sign-in. */
  headline: Headline | undefined;
  /** It puts back what once stood, a part at a time: actions keep their ids, and a node may come before its interfaces. */
  isRestoring = false;
  /** What the journal keeps as the request, where that is not the body as it came. */
  request: unknown;
  usersLoadedFrom: string | undefined;
  readonly logged: Logged[] = [];
  readonly orders: ListOrders;
  readonly #tracked = new Map<string, Tracked>();
  readonly #outdated = new Set<Notice['kind']>();

  constructor(db: WritableDatabase, vault: Vault, now: Date) {
    this.db = db;
    this.vault = vault;
    this.now = now;
    this.orders = new ListOrders(db);
  }

  created(subject: Subject, id: number): void {
    this.#track({ subject, id, before: undefined, secrets: [] });
  }

  /** Call it with the item as it is before it is changed or deleted. */
  changing<Item extends Named>(subject: Subject<Item>, before: Item, secrets: readonly string[] = []): void {
    if (!this.touches(subject, before.id))
      this.#track({ subject, id: before.id, before: this.orders.asAtStart(subject.kind, before), secrets });
  }

  touches({ kind }: Subject, id: number): boolean {
    return this.#tracked.has(keyOf({ kind, id }));
  }

  /** Whoever holds a list of this kind should read it again: it shows something that changed. */
  outdates(kind: Notice['kind']): void {
    this.#outdated.add(kind);
  }

  logs(entry: Logged): void {
    this.logged.push(entry);
    this.outdates(entry.kind);
  }

  get outdated(): Notice['kind'][] {
    return [...this.#outdated];
  }

  /** The items that differ from when the change began, in the order they were first touched. */
  async transitions(): Promise<Transition[]> {
    const pause = pacing();
    const states = new Map<Tracked, Named | undefined>();
    const differing = new Set<Tracked>();
    for (const [subject, ofSubject] of groupBy(this.#tracked.values(), ({ subject }) => subject))
      for (const some of batchesOf(ofSubject, ITEMS_READ_AT_ONCE)) {
        const read = byId(await subject.read(this.db, idsOf(some)));
        for (const one of some) {
          states.set(one, read.get(one.id));
          if (one.secrets.length > 0 || !isDeepStrictEqual(one.before, read.get(one.id))) differing.add(one);
        }
        await pause();
      }
    // Among several moves, an item can pass others and yet end at its old number. Its place must be told all the same.
    const reordered = new Set(
      [...differing].map(({ subject }) => subject.kind).filter((kind) => this.orders.hasSeveralEdits(kind)),
    );
    return [...this.#tracked.values()]
      .filter(
        (one) => differing.has(one) || (states.get(one) !== undefined && reordered.has(one.subject.kind)),
      )
      .map((one) => ({ ...one, after: states.get(one) }));
  }

  #track(tracked: Tracked): void {
    const key = keyOf({ kind: tracked.subject.kind, id: tracked.id });
    if (!this.#tracked.has(key)) this.#tracked.set(key, tracked);
  }
}

/** In place of an actor: nobody did this. It was observed, as an alarm or a lost trunk is, and is not journalled. */
export const OBSERVED = Symbol('observed');

/** Every write to the configuration runs through here: one transaction with its journal entry and then, once committed, its change event. */
export async function applyChange<Result>(
  { writer, feed, vault, clusterSync }: Storage,
  actor: Actor | typeof OBSERVED,
  work: (change: Change) => Promise<Result>,
  now = new Date(),
): Promise<Result> {
  const { result, event } = await writer.transaction().execute(async (transaction) => {
    await clusterSync.catchUp(transaction);
    const change = new Change(transaction, vault, now);
    const result = await work(change);
    const transitions = await change.transitions();
    if (actor !== OBSERVED && (transitions.length > 0 || change.headline)) {
      const { headline, request } = change;
      const record = await recordChange(transaction, { actor, transitions, headline, request, now });
      change.logs({ kind: 'journalEntry', record });
      actor.onJournalled?.(record.id);
    }
    const { outdated, logged, usersLoadedFrom } = change;
    const event = { transitions, outdated, logged, usersLoadedFrom };
    await clusterSync.publish(transaction, event);
    return { result, event };
  });
  feed.publish(event);
  return result;
}

/** Does the work as a change would, and then rolls it back. No event is published. */
export async function dryRunChange<Result>(
  { writer, vault }: Storage,
  work: (change: Change) => Promise<Result>,
): Promise<Result> {
  const transaction = await writer.startTransaction().execute();
  try {
    return await work(new Change(transaction, vault, new Date()));
  } finally {
    await transaction.rollback().execute();
  }
}

/** Notifies browsers, at every configurator, that their lists of a kind are out of date. It waits for no change. */
export function announceOutdated({ feed, clusterSync }: Storage, kind: Notice['kind']): void {
  feed.publish(outdatedEvent(kind));
  clusterSync.outdated(kind);
}
