import { createContext, useContext } from 'react';
import type { Operation } from '../../contract/operation.ts';

/** Which network the hooks below it read and change. The planner sets it, and so reuses the map's code as it is. */
export interface Scope {
  readonly isPlan: boolean;
  /** Undefined for an operation that would change the live network, and has no counterpart here. */
  readonly counterpartOf: <Declared extends Operation>(live: Declared) => Declared | undefined;
  /** The page that shows, in this network, what a page of the live network shows. */
  readonly addressFor: (live: string) => string;
}

export const liveScope: Scope = { isPlan: false, counterpartOf: (live) => live, addressFor: (live) => live };

export const ScopeContext = createContext(liveScope);

export function useScope(): Scope {
  return useContext(ScopeContext);
}

/** The first part of the key of everything that was read from the plan. */
export const PLAN = 'plan';

export function inScope<Declared extends Operation>({ counterpartOf }: Scope, live: Declared): Declared {
  const found = counterpartOf(live);
  if (!found) throw new Error('That cannot be done in a plan.');
  return found;
}
