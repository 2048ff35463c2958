/** What the configurator sends a router, a line of JSON for each. A router keeps the same lines on its disk. */
import type { RegisteredUser } from '../contract/identity/registration.ts';
import type { ListEdit } from '../contract/list-edits.ts';
import type { ItemChange } from './configuration-changes.ts';
import type { Configuration } from './configuration.ts';
import type { DirectoryUser } from './users/directory.ts';

/** A node's sign-in, for routing over HTTP. */
export interface DeviceAccount {
  readonly id: number;
  readonly name: string;
  readonly passwordHash: string;
}

/** An API token with the role Device. */
export interface DeviceToken {
  readonly tokenHash: string;
  readonly expiresAt: string | null;
}

/** With `lists`, the item's long lists are left empty, and are to be made from those that the router has. */
export interface ItemEdit extends ItemChange {
  readonly lists?: readonly ListEdit[];
}

/** `needs` names the features in use that not every router understands. A file may be read by an older release. */
export type Update =
  /** Starts afresh. The router goes on with what it had until `ready`. */
  | {
      readonly type: 'snapshot';
      /** Of this and the updates that follow. Absent in version 1. */
      readonly version?: number;
      readonly needs?: readonly string[];
      readonly configuration: Omit<Configuration, 'users' | 'registrations'>;
      readonly registrations: readonly RegisteredUser[];
      /** Signs the paths in Contacts. */
      readonly signingKey: string;
    }
  | { readonly type: 'ready' }
  | { readonly type: 'changes'; readonly changes: readonly ItemChange[]; readonly needs?: readonly string[] }
  /** Its own type, so that a router of version 1 that finds it in its file stops there, and does not take the empty lists. */
  | { readonly type: 'edits'; readonly changes: readonly ItemEdit[]; readonly needs?: readonly string[] }
  | {
      readonly type: 'accounts';
      readonly accounts: readonly DeviceAccount[];
      /** An older configurator sends none. */
      readonly tokens?: readonly DeviceToken[];
    }
  /** Part of a whole new set of users, which `swap` then puts in place of an origin's. */
  | { readonly type: 'fill'; readonly people: readonly DirectoryUser[] }
  | { readonly type: 'swap'; readonly originKey: string }
  | {
      readonly type: 'people';
      readonly originKey: string;
      readonly put: readonly DirectoryUser[];
      readonly removedIds: readonly number[];
    };
