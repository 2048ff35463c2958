import { enumeration } from '../enumeration.ts';
import { added } from '../wire/notes.ts';

export const monitorKind = enumeration({
  NONE: { label: 'Not monitored' },
  SIP_OPTIONS: { label: 'SIP OPTIONS' },
  REST: { label: 'The Mediant’s REST API' },
});

/** What is not monitored is never contacted, and counts as available. */
export const monitor = added(monitorKind.default('NONE'));
