/** Rules and what they are made of, test route, rule check and saved calls. */
import { editableKinds } from '../../../contract/kinds.ts';
import type { Counts } from '../../../engine/limits/counts.ts';
import { changeTo } from '../../platform/jobs/scheduler.ts';
import type { Module } from '../../platform/module.ts';
import type { Forwarder } from '../forwarding/index.ts';
import type { NetworkNeeds } from '../network/index.ts';
import type { Lookups } from '../policies/index.ts';
import { attributeGroupStore } from './attribute-groups.ts';
import { groupsHoldingHandler } from './groups-holding.ts';
import { groupStore } from './groups.ts';
import { routingHandlers } from './handlers.ts';
import { normalizationGroupStore } from './normalization.ts';
import { prefixImportHandlers } from './prefix-import.ts';
import { ruleCheckHandler } from './rule-check.ts';
import { ruleStore } from './rules.ts';
import { checkSavedCalls, savedCallStore } from './saved-calls.ts';
import { defaultNormalizationStore, limitsStore } from './settings.ts';
import { sipResponseStore } from './sip-responses.ts';
import { testRouteHandler, type ReadCaller } from './test-route.ts';
import { timeConditionStore } from './time-conditions.ts';

export { attributeGroupStore } from './attribute-groups.ts';
export { groupStore } from './groups.ts';
export { manipulationsOf } from './manipulations.ts';
export { normalizationGroupStore } from './normalization.ts';
export { looksLikePrefixList } from './prefix-import.ts';
export { ruleStore } from './rules.ts';
export { savedCallStore } from './saved-calls.ts';
export { testCallOn } from './test-route.ts';
export { timeConditionStore } from './time-conditions.ts';

export const routingStores = {
  normalizationGroup: normalizationGroupStore,
  attributeGroup: attributeGroupStore,
  timeCondition: timeConditionStore,
  sipResponse: sipResponseStore,
  routingGroup: groupStore,
  routingRule: ruleStore,
  savedCall: savedCallStore,
  routingLimits: limitsStore,
  defaultNormalization: defaultNormalizationStore,
};

interface Needs extends NetworkNeeds {
  readonly lookups: Lookups;
  readonly forwarder: Forwarder;
  readonly readCounts: () => Promise<Counts>;
  readonly readCaller: ReadCaller;
}

export function routingModule(needs: Needs): Module {
  const { network, lookups, forwarder, readCounts, readCaller } = needs;
  return {
    handlers: [
      ...routingHandlers,
      ...prefixImportHandlers,
      testRouteHandler(network, lookups, forwarder, readCounts, readCaller),
      ruleCheckHandler(network),
      groupsHoldingHandler(network),
    ],
    jobs: [
      {
        name: 'Trying saved calls',
        pauseMs: 15_000,
        run: () => checkSavedCalls(needs),
        wakesOn: changeTo(...editableKinds),
      },
    ],
  };
}
