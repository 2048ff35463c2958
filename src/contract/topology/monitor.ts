import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { added, derived } from '../wire/notes.ts';

export const monitorKind = enumeration({
  NONE: { label: 'Not monitored' },
  SIP_OPTIONS: { label: 'SIP OPTIONS' },
  REST: { label: 'The Mediant’s REST API' },
});

/** What is not monitored is never contacted, and calls use it as if it were available. */
export const monitor = added(monitorKind.default('NONE'));

/** False where a state of "available" is only assumed. A server that does not say, such as ARM, measures its states. */
export const isMonitored = derived(added(z.boolean().default(true)));
