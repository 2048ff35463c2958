/** What a router is sent of the users: their ids, and the values that routing reads. */
import { batchesOf } from '../../../contract/collections.ts';
import { asDialled } from '../../../contract/identity/dialable.ts';
import { propertiesRead } from '../../../engine/configuration-changes.ts';
import type { Configuration } from '../../../engine/configuration.ts';
import type { Update } from '../../../engine/replication.ts';
import type { DirectoryUser } from '../../../engine/users/directory.ts';
import type { DirectoryChange } from '../users/index.ts';
import { propertiesSentPlain } from './plain-numbers.ts';

const USERS_AT_ONCE = 2000;

export interface SentProperty {
  readonly id: number;
  /** As dialled, and not as typed. */
  readonly isPlain: boolean;
}

/** In the order of their ids, so that two lists can be compared. */
export function propertiesSent(configuration: Configuration, features: readonly string[]): SentProperty[] {
  const plainIds = propertiesSentPlain(configuration, features);
  return [...propertiesRead(configuration)]
    .sort((a, b) => a - b)
    .map((id) => ({ id, isPlain: plainIds.includes(id) }));
}

/** Undefined if routing can never find them. Only a trace shows a name, and routers make no traces. */
function sentUserOf(user: DirectoryUser, properties: readonly SentProperty[]): DirectoryUser | undefined {
  let values: Record<number, string> | undefined;
  for (const { id, isPlain } of properties) {
    const value = user.values[id];
    if (value !== undefined) (values ??= {})[id] = isPlain ? asDialled(value) : value;
  }
  return values && { id: user.id, name: '', values };
}

/** Users change in place while this runs. Such a change is sent afterwards too, and does no harm twice. */
export function* userUpdatesFor(
  change: DirectoryChange,
  properties: readonly SentProperty[],
): Generator<Update> {
  const { originKey } = change;
  if ('put' in change) {
    for (const users of batchesOf(change.put, USERS_AT_ONCE)) {
      const put: DirectoryUser[] = [];
      const removedIds: number[] = [];
      for (const user of users) {
        const sent = sentUserOf(user, properties);
        if (sent) put.push(sent);
        else removedIds.push(user.id);
      }
      yield { type: 'people', originKey, put, removedIds };
    }
    if (change.removedIds.length > 0)
      yield { type: 'people', originKey, put: [], removedIds: change.removedIds };
    return;
  }
  const people: DirectoryUser[] = [];
  let seen = 0;
  for (const user of change.userIndex?.all() ?? []) {
    const sent = sentUserOf(user, properties);
    if (sent) people.push(sent);
    // Those left out count too, or a million of them would be one long step.
    if (++seen % USERS_AT_ONCE === 0) yield { type: 'fill', people: people.splice(0) };
  }
  yield { type: 'fill', people };
  yield { type: 'swap', originKey };
}
