/** An outage is a state, which calls go by, and an alarm, which lasts until the element has been steady. */
import { externalAlarm, type ActiveAlarm } from '../../../contract/alarms/alarm.ts';
import { OUTAGE_PREFIX, outageIdentifier } from '../../../contract/alarms/outage.ts';
import { keyOf, type NamedReference } from '../../../contract/kinds.ts';
import { clipped } from '../../../contract/wording.ts';
import type { Change } from '../../platform/changes/change.ts';
import type { Database } from '../../platform/database/database.ts';
import { lastInLogAt } from '../../platform/database/log-tables.ts';
import { updateRow } from '../../platform/database/rows.ts';
import { annotateFault, clearAlarm, faultKey, readOutages, reportAlarm } from '../alarms/index.ts';
import { nodeStore, observeNodeState, peerConnectionStore } from '../topology/index.ts';
import type { ProbeHistory } from './probe-history.ts';
import type { Watched } from './watched.ts';

/** Those that probes raised, by the key of what is down. */
export async function outageAlarms(db: Database): Promise<Map<string, ActiveAlarm>> {
  return new Map(
    [...(await readOutages(db))].filter(([, { identifier }]) => identifier.startsWith(OUTAGE_PREFIX)),
  );
}

/** When the outage began that a node or a peer connection had at that time, under the name that it had then. */
export async function outageStartAt(
  db: Database,
  item: NamedReference,
  time: string,
): Promise<string | undefined> {
  const last = await db
    .selectFrom('alarmHistory')
    .select(['raisedAt', 'severity'])
    .where('source', '=', item.name)
    // A node that is monitored by REST has a fault in place of an outage.
    .where('identifier', 'in', [OUTAGE_PREFIX + keyOf(item), faultKey(item)])
    .where('id', '<=', await lastInLogAt(db, 'alarmHistory', time))
    .orderBy('id', 'desc')
    .limit(1)
    .executeTakeFirst();
  return last?.severity === 'CLEARED' ? undefined : last?.raisedAt;
}

/** Returns its name and its node, unless it has been deleted meanwhile. */
export async function setState(
  change: Change,
  { kind, id }: Watched,
  fault: string | undefined,
): Promise<{ name: string; nodeId: number } | undefined> {
  const { db } = change;
  if (kind === 'node') {
    const [node] = await nodeStore.read(db, [id]);
    if (!node) return undefined;
    await observeNodeState(change, node, {
      status: fault === undefined ? 'AVAILABLE' : 'UNAVAILABLE',
      description: fault ?? '',
    });
    return { name: node.name, nodeId: id };
  }
  const [trunk] = await peerConnectionStore.read(db, [id]);
  if (trunk) change.changing(peerConnectionStore, trunk);
  await updateRow(db, kind, id, { operState: fault === undefined ? 'AVAILABLE' : 'NOT_AVAILABLE' });
  return trunk;
}

interface Findings {
  readonly alarm: ActiveAlarm | undefined;
  readonly isQuiet: boolean;
  /** Undefined if it was not probed in this round. */
  readonly probed: ProbeHistory | undefined;
  readonly fault: string | undefined;
  readonly missesForOutage: number;
}

export async function settleOutage(change: Change, watched: Watched, findings: Findings): Promise<void> {
  const { alarm, isQuiet, probed, fault, missesForOutage } = findings;
  const { isDown, isMonitored } = watched;
  if (isDown && (!isMonitored || (probed && fault === undefined))) await setState(change, watched, undefined);
  if (isMonitored && fault !== undefined && probed?.isOut(missesForOutage)) {
    if (isQuiet && !isDown) await setState(change, watched, faultInWords(fault));
    if (!isQuiet && !(isDown && alarm)) {
      await beginOutage(change, watched, fault, alarm);
      if (probed.beginOutage() || alarm)
        await annotateFault(change, outageIdentifier(watched), { isFlapping: true });
    }
  }
  if (!alarm) return;
  if (!isMonitored) await clearAlarm(change, alarm, 'It is no longer monitored.');
  else if (isQuiet) await clearAlarm(change, alarm, 'It is locked or in maintenance.');
  else if (probed?.isSteady(missesForOutage, alarm.isFlapping))
    await clearAlarm(change, alarm, 'It answers again.');
}

const faultInWords = (fault: string): string => clipped(`SIP OPTIONS failed. ${fault}.`, 2000);

/** `earlier` is its alarm, if that has not cleared yet. */
export async function beginOutage(
  change: Change,
  watched: Watched,
  fault: string,
  earlier?: ActiveAlarm,
): Promise<void> {
  const description = faultInWords(fault);
  const found = await setState(change, watched, description);
  if (!found) return;
  const isNode = watched.kind === 'node';
  await reportAlarm(
    change,
    externalAlarm.parse({
      source: earlier?.source ?? found.name,
      identifier: outageIdentifier(watched),
      name: isNode ? 'Node unavailable' : 'Peer connection unavailable',
      severity: isNode ? 'CRITICAL' : 'MAJOR',
      type: 'COMMUNICATIONS_ALARM',
      probableCause: 'LOSS_OF_SIGNAL',
      description,
      nodeId: found.nodeId,
      peerConnectionId: isNode ? null : watched.id,
    }),
  );
}
