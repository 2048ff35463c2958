import { z } from 'zod';
import { line } from '../fields.ts';
import { MEBIBYTE, operation } from '../operation.ts';
import { reportAlarm } from './alarm.ts';

/** The label on the alerts that Trunkline sends, by which it knows them when they come back. */
export const OWN_ALERT_LABELS = { origin: 'trunkline' } as const;

/** Texts of any length are taken and then cut, since a refusal would lose the whole group. */
const texts = z.record(z.string(), z.string()).default({});

const alert = z.object({
  status: z.enum(['firing', 'resolved']),
  fingerprint: line(64).min(1),
  labels: texts,
  annotations: texts,
  generatorURL: z.string().default(''),
});
export type Alert = z.output<typeof alert>;

export const receiveAlerts = operation({
  method: 'POST',
  path: '/ext/alarms/alertmanager',
  summary: 'Raise and clear alarms from the webhook of Alertmanager',
  role: reportAlarm.role,
  alsoFor: reportAlarm.alsoFor ?? [],
  body: z.object({ alerts: z.array(alert).max(5000) }),
  bodyLimit: 8 * MEBIBYTE,
  reply: z.object({ taken: z.int(), ignored: z.int() }),
});
