import { z } from 'zod';
import { hostOrEmpty } from '../fields.ts';
import { settings } from '../settings.ts';
import { labelled } from '../wire/notes.ts';

export const monitoring = settings('monitoring', {
  intervalSeconds: labelled(z.int().min(1).max(3600).default(5), 'Seconds between probes'),
  // At least two, so that one lost packet is never an outage.
  missesForOutage: labelled(z.int().min(2).max(20).default(3), 'Misses that make an outage'),
  /** For a far end that knows its peers by name. Empty is this machine's address. */
  probeHost: labelled(hostOrEmpty.default(''), 'Host name in probes'),
});

const days = z.int().min(1).max(36_500);

export const retention = settings('retention', {
  historyDays: labelled(days.default(90), 'Days of alarm history'),
  journalDays: labelled(days.default(365), 'Days of journal'),
});
