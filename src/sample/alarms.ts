import { reportAlarm } from '../configurator/modules/alarms/index.ts';
import type { Change } from '../configurator/platform/changes/change.ts';
import { createFrom } from '../configurator/platform/resources/store.ts';
import { thresholdStores } from '../configurator/telemetry/thresholds/index.ts';
import { externalAlarm, type ExternalAlarmInput } from '../contract/alarms/alarm.ts';
import type { IdOf } from './topology.ts';

const activeAlarms: readonly (ExternalAlarmInput & { source: string })[] = [
  {
    source: 'Tokyo',
    name: 'Certificate expires soon',
    severity: 'WARNING',
    type: 'SECURITY_SERVICE_OR_MECHANISM_VIOLATION',
    probableCause: 'KEY_EXPIRED',
    description: 'The TLS certificate of the SIP interface expires in 12 days.',
  },
  {
    source: 'Chicago',
    name: 'Sessions near capacity',
    severity: 'MINOR',
    type: 'QUALITY_OF_SERVICE_ALARM',
    probableCause: 'RESOURCE_AT_OR_NEARING_CAPACITY',
    description: '88% of the licensed sessions are in use.',
  },
  {
    source: 'Mumbai',
    name: 'Frame slips on E1',
    severity: 'MAJOR',
    type: 'COMMUNICATIONS_ALARM',
    probableCause: 'FRAMING_ERROR',
    description: 'Trunk 1 has slipped 41 frames in 15 minutes. Faxes may fail.',
  },
  {
    source: 'Frankfurt',
    name: 'Power supply failed',
    severity: 'CRITICAL',
    type: 'EQUIPMENT_ALARM',
    probableCause: 'POWER_PROBLEM',
    description: 'Power supply 2 has failed. The device is running on its last one.',
  },
];

export async function raiseAlarms(change: Change, idOf: IdOf): Promise<void> {
  for (const alarm of activeAlarms) {
    await reportAlarm(
      change,
      externalAlarm.parse({ ...alarm, identifier: alarm.probableCause, nodeId: idOf(alarm.source) }),
    );
  }
}

/** The sample's traffic stays well clear of it. */
export async function createThresholds(change: Change): Promise<void> {
  await createFrom(change, thresholdStores.threshold, {
    name: 'Network ASR is low',
    elementKind: 'network',
    figure: 'asr',
    below: 30,
    clearsAt: 45,
    leastCalls: 50,
  });
}
