import { z } from 'zod';
import { flag, id, line, optionalReference, text, timestamp } from '../fields.ts';
import { freeSearch, searchFilter, textFilter, timeFilter } from '../list-query.ts';
import { idParams, MEBIBYTE, operation } from '../operation.ts';
import { idFilter } from '../resource.ts';
import { added, derived, labelled, noted, wire, withWireOnlyFields } from '../wire/notes.ts';
import { alarmType, probableCause, severity } from './classification.ts';

export const LARGEST_ALARM_BATCH = 1000;

const detail = text(2000).default('');

export const externalAlarm = z.object({
  source: text(255).trim().min(1),
  identifier: noted(line(255).default(''), { numeral: true }),
  name: added(line(255).min(1).optional()),
  description: detail,
  additionalInfo1: wire(detail, 'addInfo1'),
  additionalInfo2: wire(detail, 'addInfo2'),
  severity: severity.default('INDETERMINATE'),
  type: wire(alarmType.default('OTHER'), 'alarmType'),
  probableCause: wire(probableCause.default('OTHER'), 'probabyCause', 'probableCause'),
  /** False for an event, which goes to the history only. */
  isAlarm: added(z.boolean().default(true)),
  nodeId: added(optionalReference('node')),
  peerConnectionId: added(optionalReference('peerConnection')),
});
export type ExternalAlarm = z.output<typeof externalAlarm>;
export type ExternalAlarmInput = z.input<typeof externalAlarm>;

const recorded = {
  id,
  raisedAt: wire(z.string(), 'alarmDateAndTime'),
  name: z.string(),
  source: wire(z.string(), 'alarmSource'),
  identifier: added(z.string().default('')),
  severity: wire(severity, 'alarmSeverity'),
  type: wire(alarmType.default('OTHER'), 'alarmType'),
  probableCause: wire(probableCause.default('OTHER'), 'alarmProbCause'),
  description: wire(z.string().default(''), 'alarmTextualDescription'),
  additionalInfo1: wire(z.string().default(''), 'alarmAddInfo1'),
  additionalInfo2: wire(z.string().default(''), 'alarmAddInfo2'),
  additionalInfo3: wire(z.string().default(''), 'alarmAddInfo3'),
  nodeId: optionalReference('node'),
  routingInterfaceId: optionalReference('routingInterface'),
  peerConnectionId: added(optionalReference('peerConnection')),
  /** False for an event, which has nothing to clear. */
  isAlarm: z.boolean().default(true),
  clearedBy: id.nullable().default(null),
};

/** The id in the answer to a report that left no record. */
export const UNRECORDED_ID = 0;
const idOrUnrecorded = z.int().min(UNRECORDED_ID);

const wireOnlyFields = {
  alarmUniqId: { schema: idOrUnrecorded, of: (alarm: { id: number }): number => alarm.id },
};

export const alarmRecord = withWireOnlyFields(z.object(recorded), wireOnlyFields);
export type AlarmRecord = z.output<typeof alarmRecord>;

export const activeAlarm = withWireOnlyFields(
  z.object({
    ...recorded,
    isAcknowledged: labelled(flag, 'Acknowledged'),
    acknowledgedBy: derived(added(z.string().nullable().default(null))),
    acknowledgedAt: derived(added(z.string().nullable().default(null))),
    note: added(z.string().default('')),
    /** A shelved alarm is still active, but the wall and the console's counts leave it out. */
    isShelved: derived(added(flag)),
    shelvedUntil: added(z.string().nullable().default(null)),
    count: derived(added(z.int().default(1))),
    lastSeenAt: derived(added(z.string().optional())),
    /** The outage that explains it. When that clears, this is null again. */
    causedBy: derived(added(id.nullable().default(null))),
    /** Of an outage, such as "8 trunks, 31 recent calls with no route". */
    impact: derived(added(z.string().default(''))),
    isFlapping: derived(added(flag)),
    /** Its node or peer connection is locked or in maintenance, and it counts as shelved for as long. */
    isQuiet: derived(added(flag)),
  }),
  wireOnlyFields,
);
export type ActiveAlarm = z.output<typeof activeAlarm>;

/** The name of an alarm that was reported without one. */
export const UNNAMED = 'External alarm';

const alarmFilters = {
  ...idFilter,
  search: freeSearch,
  name: textFilter,
  source: searchFilter,
  description: searchFilter,
  severity,
  from: wire(timeFilter, 'startDate'),
  until: wire(timeFilter, 'endDate'),
  nodeId: id,
};

export const activeFilters = { ...alarmFilters, isAcknowledged: z.boolean(), isShelved: z.boolean() };
const historyFilters = { ...alarmFilters, isAlarm: z.boolean() };

const severityCounts = z.array(
  z.object({ severity: noted(severity, { names: ['type'], sentAs: 'lowerCase' }), count: z.int() }),
);
export type SeverityCount = z.output<typeof severityCounts>[number];

const read = { method: 'GET', role: 'MONITOR' } as const;

export const listActiveAlarms = operation({
  ...read,
  path: '/alarms/active',
  summary: 'List active alarms, the newest first',
  filters: activeFilters,
  reply: z.array(activeAlarm),
  emptyIs204: true,
});

export const getActiveAlarm = operation({
  ...read,
  path: '/alarms/active/{id}',
  summary: 'Get one active alarm',
  params: idParams,
  reply: activeAlarm,
});

export const countActiveAlarms = operation({
  ...read,
  path: '/alarms/active/count',
  summary: 'Count active alarms by severity',
  filters: activeFilters,
  reply: severityCounts,
});

export const listHistory = operation({
  ...read,
  path: '/alarms/history',
  summary: 'List past alarms and events, the newest first',
  filters: historyFilters,
  reply: z.array(alarmRecord),
  emptyIs204: true,
});

export const getHistoryRecord = operation({
  ...read,
  path: '/alarms/history/{id}',
  summary: 'Get one record of the history',
  params: idParams,
  reply: alarmRecord,
});

export const countHistory = operation({
  ...read,
  path: '/alarms/history/count',
  summary: 'Count the history by severity',
  filters: historyFilters,
  reply: severityCounts,
});

export const alarmHandling = z.object({
  isAcknowledged: z.boolean().optional(),
  note: added(text(1000).trim().optional()),
  /** Null takes it off the shelf. */
  shelvedUntil: added(timestamp.nullable().optional()),
});
export type AlarmHandling = z.output<typeof alarmHandling>;

export const handleAlarm = operation({
  method: 'PUT',
  path: '/alarms/active/{id}',
  summary: 'Acknowledge an alarm, note something on it, or shelve it',
  role: 'OPERATOR',
  params: idParams,
  body: alarmHandling,
  reply: activeAlarm,
});

const reported = withWireOnlyFields(z.object({ ...recorded, id: idOrUnrecorded }), wireOnlyFields);

const report = { method: 'POST', role: 'ADMIN', alsoFor: ['DEVICE', 'ROUTER'], status: 201 } as const;

export const reportAlarm = operation({
  ...report,
  path: '/externals/alarm',
  summary: 'Raise or clear an alarm of other equipment',
  body: externalAlarm,
  reply: reported,
});

export const reportAlarms = operation({
  ...report,
  path: '/externals/alarms',
  summary: 'Raise or clear several alarms, all or none',
  body: z.array(externalAlarm).max(LARGEST_ALARM_BATCH),
  bodyLimit: 8 * MEBIBYTE,
  reply: z.array(reported),
});
