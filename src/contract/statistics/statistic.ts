import type { z } from 'zod';
import { enumeration } from '../enumeration.ts';

export const statistic = enumeration({
  SOURCE_CALL_1ST_ROUTING_ATTEMPTS: { label: 'Calls' },
  SOURCE_CALL_ATLTERNATIVE_ROUTING_ATTEMPTS: {
    label: 'Alternative attempts',
    spellings: ['SOURCE_CALL_ALTERNATIVE_ROUTING_ATTEMPTS'],
  },
  SOURCE_CALL_FAILED_ROUTING_ATTEMPTS: { label: 'Failed attempts' },
  SOURCE_CALL_DISCARD_ROUTING_ATTEMPTS: { label: 'Discarded' },
  SOURCE_CALL_DROP_ROUTING_REQUEST: { label: 'Turned away' },
  NO_MATCH_RULE: { label: 'No matching rule' },
  DESTINATION_CALL: { label: 'Calls out' },
  TRANSIENT_CALL: { label: 'Calls in transit' },
  ROUTING_RULE_ACTION_1ST_MATCH: { label: 'First routes' },
  ROUTING_RULE_ACTION_2ND_MATCH: { label: 'Second routes' },
  ROUTING_RULE_ACTION_3RD_MATCH: { label: 'Third routes' },
  ROUTING_RULE_ACTION_TRY: { label: 'Tries' },
  ROUTING_RULE_ACTION_FAIL: { label: 'Failed tries' },
});
export type Statistic = z.output<typeof statistic>;

const ofSource = statistic.options.filter((name) => /^(SOURCE|NO_MATCH)/.test(name));
const ofRules = statistic.options.filter((name) => name.startsWith('ROUTING_RULE'));

/** What is counted, and what is counted of it. */
export const statisticsOf = {
  network: statistic.options,
  router: statistic.options,
  node: [...ofSource, 'DESTINATION_CALL', 'TRANSIENT_CALL'],
  peerConnection: [...ofSource, 'DESTINATION_CALL'],
  connection: ['TRANSIENT_CALL'],
  routingGroup: ofRules,
  routingRule: ofRules,
  action: ofRules,
} as const satisfies Record<string, readonly Statistic[]>;
export type Counted = keyof typeof statisticsOf;
