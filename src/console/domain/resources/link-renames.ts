import { createContext, use, useEffect, type RefObject } from 'react';
import type { Rename } from '../../api/update-with-renames.ts';

export const LinkRenames = createContext<RefObject<readonly Rename[]> | undefined>(undefined);

/** Tells the drawer around a form which links to rename when it saves. */
export function useLinkRenames(renames: readonly Rename[]): void {
  const renamesRef = use(LinkRenames);
  useEffect(() => {
    if (renamesRef) renamesRef.current = renames;
  }, [renamesRef, renames]);
}
