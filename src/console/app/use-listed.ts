import { useAbilities } from '../api/capabilities.ts';
import type { PageEntry } from './page-entry.ts';

/** Tells whether a page is offered to this user, on this server. */
export function useListed(): (page: PageEntry) => boolean {
  const can = useAbilities();
  return ({ isHidden, needs }) => !isHidden && (!needs || can(needs));
}
