import type { z } from 'zod';
import type { Named } from '../../../contract/collections.ts';
import type { Kind } from '../../../contract/kinds.ts';
import type { Operation } from '../../../contract/operation.ts';
import type { Database } from '../database/database.ts';
import { notFound } from '../refusal.ts';

/** What a change must know of a kind of item to journal it and to publish it. */
export interface Subject<Item extends Named = Named> {
  readonly kind: Kind;
  /** How it looks on the wire. */
  readonly item: z.ZodType;
  /** Only those who may call this are sent its changes. */
  readonly list: Operation;
  /** With no ids given, all. */
  read(db: Database, ids?: readonly number[]): Promise<Item[]>;
}

/** One item across a change. A side is undefined where the item did not exist. */
export interface Transition<Item extends Named = Named> {
  readonly subject: Subject<Item>;
  readonly id: number;
  readonly before: Item | undefined;
  readonly after: Item | undefined;
  /** The labels of the secrets that were set, whose values no state shows. */
  readonly secrets: readonly string[];
}

export async function getItem<Item extends Named>(
  db: Database,
  subject: Subject<Item>,
  id: number,
): Promise<Item> {
  const [item] = await subject.read(db, [id]);
  if (!item) throw notFound(subject.kind, id);
  return item;
}
