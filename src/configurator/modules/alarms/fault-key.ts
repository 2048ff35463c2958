import type { Kind, Reference } from '../../../contract/kinds.ts';

/** What the identifiers of the faults of all items of a kind start with. */
export function faultPrefix(kind: Kind): string {
  return `fault:${kind}-`;
}

/** The identifier of the one fault that an item can have. */
export function faultKey({ kind, id }: Reference): string {
  return `${faultPrefix(kind)}${id}`;
}
