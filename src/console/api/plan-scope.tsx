import type { ReactElement, ReactNode } from 'react';
import type { Operation } from '../../contract/operation.ts';
import { inPlan } from '../../contract/planning.ts';
import { liveScope, ScopeContext, type Scope } from './scope.ts';

const reads = (operation: Operation): boolean =>
  operation.method === 'GET' && operation.role !== 'ADMIN' && operation.role !== 'OPERATOR';

const planScope: Scope = {
  isPlan: true,
  counterpartOf: <Declared extends Operation>(live: Declared) =>
    (inPlan.get(live) as Declared | undefined) ??
    (reads(live) || live.path.includes('/planning/') ? live : undefined),
  addressFor: (live) => live.replace(/^\/map/, '/planner'),
};

export function InPlan({ children }: { readonly children: ReactNode }): ReactElement {
  return <ScopeContext value={planScope}>{children}</ScopeContext>;
}

/** For a part of a plan's page that is about the live network. */
export function LiveAgain({ children }: { readonly children: ReactNode }): ReactElement {
  return <ScopeContext value={liveScope}>{children}</ScopeContext>;
}
