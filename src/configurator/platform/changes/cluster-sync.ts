import type { Notice } from '../../../contract/system.ts';
import type { Database, WritableDatabase } from '../database/database.ts';
import type { ChangeEvent } from './feed.ts';
import type { HeldItem } from './stored-event.ts';
import type { Subject } from './subject.ts';

export interface Follower {
  /** The kinds whose changes are followed item by item. */
  readonly subjects: readonly Subject[];
  readonly heldItem: HeldItem;
  readonly onRouterSeen: (id: number) => void;
  readonly onError: (error: unknown) => void;
}

/** Keeps in sync with the other configurators on the same database. */
export interface ClusterSync {
  readonly ownId: number;
  /** One configurator at a time leads. It runs the jobs that must run only once. */
  readonly isLeader: boolean;
  /** Of all that are running, this one among them. */
  livingIds(db: Database): Promise<number[]>;
  /** From now on their changes are published here as they are made. */
  follow(follower: Follower): void;
  /** Publishes those of their changes that have not been yet. */
  catchUp(db: Database): Promise<void>;
  /** In the change's own transaction. */
  publish(db: WritableDatabase, event: ChangeEvent): Promise<void>;
  publishRouterSeen(id: number): void;
  /** For what is written outside a change. */
  outdated(kind: Notice['kind']): void;
  /** False if another configurator's router goes by it. */
  claimRouterName(name: string): Promise<boolean>;
  leave(): Promise<void>;
}

/** A SQLite database has one configurator. */
export const SINGLE_SERVER: ClusterSync = {
  ownId: 1,
  isLeader: true,
  livingIds: () => Promise.resolve([1]),
  follow: () => undefined,
  catchUp: () => Promise.resolve(),
  publish: () => Promise.resolve(),
  publishRouterSeen: () => undefined,
  outdated: () => undefined,
  claimRouterName: () => Promise.resolve(true),
  leave: () => Promise.resolve(),
};
