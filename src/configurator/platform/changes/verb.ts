import { isDeepStrictEqual } from 'node:util';
import { fieldsOf } from '../../../contract/wire/layout.ts';
import type { Transition } from './subject.ts';

export interface Verb {
  readonly action: string;
  readonly past: string;
}

const PLACE = new Set(['x', 'y', 'priority', 'groupId']);

/** The word that an operator would use for what happened to the item. */
export function verbOf({ subject, before, after, secrets }: Transition): Verb {
  if (!before) return { action: 'CREATE', past: 'Created' };
  if (!after) return { action: 'DELETE', past: 'Deleted' };
  const old: Record<string, unknown> = { ...before };
  const now: Record<string, unknown> = { ...after };
  const changed = fieldsOf(subject.item)
    .filter(({ key, layout }) => !layout.notes.derived && !isDeepStrictEqual(old[key], now[key]))
    .map(({ key }) => key);
  if (changed.length === 0 || secrets.length > 0) return { action: 'UPDATE', past: 'Changed' };
  if (changed.every((key) => PLACE.has(key))) return { action: 'MOVE', past: 'Moved' };
  if (changed.includes('isAcknowledged')) {
    return now.isAcknowledged
      ? { action: 'ACKNOWLEDGE', past: 'Acknowledged' }
      : { action: 'UNACKNOWLEDGE', past: 'Took back the acknowledgement of' };
  }
  if (changed.includes('shelvedUntil'))
    return now.shelvedUntil
      ? { action: 'SHELVE', past: 'Shelved' }
      : { action: 'UNSHELVE', past: 'Unshelved' };
  if (changed.join() === 'adminState') {
    return now.adminState === 'UNLOCKED'
      ? { action: 'UNLOCK', past: 'Unlocked' }
      : { action: 'LOCK', past: 'Locked' };
  }
  return { action: 'UPDATE', past: 'Changed' };
}
