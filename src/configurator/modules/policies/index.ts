/** Policy Studio: its rules, and the web services and masks that they ask. */
import type { Module } from '../../platform/module.ts';
import type { NetworkNeeds } from '../network/index.ts';
import { policyHandlers } from './handlers.ts';
import { Lookups } from './lookups.ts';
import { dropExpiredMasks } from './masks.ts';
import { policyStore } from './policy-rules.ts';
import { webServiceStore } from './web-services.ts';

export { Lookups } from './lookups.ts';
export { policyStore } from './policy-rules.ts';

export const policyStores = {
  policyRule: policyStore,
  webService: webServiceStore,
};

export function policiesModule(needs: NetworkNeeds): Module & { readonly lookups: Lookups } {
  return {
    lookups: new Lookups(needs, needs.network),
    handlers: policyHandlers,
    jobs: [{ name: 'Dropping expired masks', pauseMs: 30_000, run: () => dropExpiredMasks(needs.writer) }],
  };
}
