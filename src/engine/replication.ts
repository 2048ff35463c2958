/** What the configurator sends a router, a line of JSON for each. A router keeps the same lines on its disk. */
import type { RegisteredUser } from '../contract/identity/registration.ts';
import type { ItemChange } from './configuration-changes.ts';
import type { Configuration } from './configuration.ts';
import type { DirectoryUser } from './users/directory.ts';

/** A node's sign-in, for routing over HTTP. */
export interface DeviceAccount {
  readonly id: number;
  readonly name: string;
  readonly passwordHash: string;
}

export type Update =
  /** Starts afresh. The router goes on with what it had until `ready`. */
  | {
      readonly type: 'snapshot';
      readonly configuration: Omit<Configuration, 'users' | 'registrations'>;
      readonly registrations: readonly RegisteredUser[];
      /** Signs the paths in Contacts. */
      readonly signingKey: string;
    }
  | { readonly type: 'ready' }
  | { readonly type: 'changes'; readonly changes: readonly ItemChange[] }
  | { readonly type: 'accounts'; readonly accounts: readonly DeviceAccount[] }
  /** Part of a whole new set of users, which `swap` then puts in place of an origin's. */
  | { readonly type: 'fill'; readonly people: readonly DirectoryUser[] }
  | { readonly type: 'swap'; readonly originKey: string }
  | {
      readonly type: 'people';
      readonly originKey: string;
      readonly put: readonly DirectoryUser[];
      readonly removedIds: readonly number[];
    };
