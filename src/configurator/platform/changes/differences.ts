import { differencesBetween } from '../../../contract/differences.ts';
import type { Difference } from '../../../contract/journal.ts';
import type { NameOf } from '../../../contract/kinds.ts';
import type { Transition } from './subject.ts';

/** What changed in an item, in words. Of a secret, only that it changed. */
export function differencesOf({ subject, before, after, secrets }: Transition, nameOf: NameOf): Difference[] {
  return [
    ...differencesBetween(subject.item, before, after, nameOf),
    ...secrets.map((field) => ({ field, before: '', after: 'Changed' })),
  ];
}
