import { externalAlarm, type ExternalAlarm } from '../../../contract/alarms/alarm.ts';
import { byId, isRecord } from '../../../contract/collections.ts';
import { clipped, quoted } from '../../../contract/wording.ts';
import type { Configuration } from '../../../engine/configuration.ts';
import { namesIn } from '../../../engine/names.ts';
import {
  BATCH_VERSION,
  batchHeading,
  type BatchHeading,
  type RuleMatch,
  type Tally,
} from '../../../engine/records/batch.ts';
import { callRecord } from '../../../engine/records/call-record.ts';
import { reportAlarm } from '../../modules/alarms/index.ts';
import { routerStore } from '../../modules/routers/index.ts';
import { eventFor } from '../../modules/users/index.ts';
import { applyChange, OBSERVED } from '../../platform/changes/change.ts';
import { getItem } from '../../platform/changes/subject.ts';
import type { WritableCallDatabase } from '../../platform/database/call-tables.ts';
import type { WritableDatabase } from '../../platform/database/database.ts';
import { rowsById, untyped } from '../../platform/database/rows.ts';
import { invalid, Refusal } from '../../platform/refusal.ts';
import { noteAskedNodes, updateLostPathAlarms } from '../activity/index.ts';
import { LoadChange } from '../capacity/index.ts';
import { countedCallOfTally, RollUp } from '../figures/index.ts';
import { takeGuardNotes } from '../guards/index.ts';
import { joinSavedCalls } from '../legs/index.ts';
import { insertRecords, rowOf, type CallRow } from '../records/index.ts';
import { countDecisions } from '../statistics/index.ts';
import { applyEarlyReports } from './attempts.ts';
import type { CallNeeds } from './needs.ts';
import { updateCalls } from './updates.ts';

interface Batch {
  readonly heading: BatchHeading;
  readonly rows: CallRow[];
}

/** A router drops a batch that is refused as invalid, and keeps one that is refused in any other way. */
function checkBatchVersion(heading: unknown): void {
  const version = isRecord(heading) ? heading.version : undefined;
  if (typeof version === 'number' && version > BATCH_VERSION)
    throw new Refusal('busy', `The batch is of version ${version}. Upgrade the configurator to take it.`);
}

function readBatch(bytes: Uint8Array, routerId: number): Batch {
  const [first = '', ...lines] = new TextDecoder().decode(bytes).split('\n');
  let number = 1;
  try {
    const json: unknown = JSON.parse(first);
    checkBatchVersion(json);
    const heading = batchHeading.parse(json);
    const rows = lines.map((line) => {
      number++;
      return rowOf(callRecord.parse(JSON.parse(line)), line, routerId);
    });
    return { heading, rows };
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw invalid([], `Line ${number} of the batch is not ${number === 1 ? 'a heading' : 'a call record'}.`);
  }
}

/** Stores a router's batch, once: a router that did not get the answer sends it again. */
export async function takeBatch(needs: CallNeeds, routerId: number, bytes: Uint8Array): Promise<void> {
  const { db, network, counters } = needs;
  const router = await getItem(db, routerStore, routerId);
  const { heading, rows } = readBatch(bytes, router.id);
  const { isEnabled } = network.configuration.callSettings;
  if (heading.matches.length > 0) await raiseEvents(needs, routerId, heading);

  const isNew = await updateCalls(needs, async (calls) => {
    if (!(await noteBatch(calls.db, 'batchProgress', routerId, heading.key))) return false;
    await noteAskedNodes(calls.db, heading);
    await takeGuardNotes(calls.db, network.configuration.guards, routerId, heading);
    // A router that keeps no records sends only tallies.
    if (!isEnabled || rows.length === 0)
      await rollUpTallies(calls.db, network.configuration, heading.tallies);
    if (!isEnabled) return true;
    await insertRecords(calls, rows);
    await joinSavedCalls(calls, network.configuration);
    return true;
  });
  if (!isNew) return;
  await updateLostPathAlarms(needs, heading.transits);
  for (const tally of heading.tallies) countDecisions(counters.at(tally.at, routerId, tally.count), tally);
  if (rows.length === 0 || !isEnabled) return;
  await applyEarlyReports(needs);
}

async function rollUpTallies(
  db: WritableCallDatabase,
  configuration: Configuration,
  tallies: readonly Tally[],
): Promise<void> {
  const rollUp = new RollUp(configuration);
  for (const tally of tallies) {
    const call = countedCallOfTally(tally);
    if (call) rollUp.add(call, tally.count);
  }
  await rollUp.save(db);
  await new LoadChange().addTallies(tallies).save(db);
}

/** False if it is the batch that was noted last. Events and calls are in two databases, so each notes its own. */
async function noteBatch<Schema>(
  db: WritableDatabase<Schema>,
  table: 'batchProgress' | 'routerProgress',
  routerId: number,
  batchKey: string,
): Promise<boolean> {
  const { numInsertedOrUpdatedRows } = await untyped(db)
    .insertInto(table)
    .values({ routerId, batchKey })
    .onConflict((conflict) =>
      conflict.column('routerId').doUpdateSet({ batchKey }).where(`${table}.batchKey`, '<>', batchKey),
    )
    .executeTakeFirstOrThrow();
  return Number(numInsertedOrUpdatedRows) > 0;
}

async function raiseEvents(
  needs: CallNeeds,
  routerId: number,
  { key, matches }: BatchHeading,
): Promise<void> {
  const events = await eventsOf(needs, matches);
  await applyChange(needs, OBSERVED, async (change) => {
    if (!(await noteBatch(change.db, 'routerProgress', routerId, key))) return;
    const nodes = byId(await rowsById(change.db, 'node', [...new Set(matches.map(({ nodeId }) => nodeId))]));
    for (const event of events)
      await reportAlarm(change, { ...event, nodeId: nodes.get(event.nodeId ?? 0)?.id ?? null });
  });
}

async function eventsOf(
  { db, network: { configuration } }: CallNeeds,
  matches: readonly RuleMatch[],
): Promise<ExternalAlarm[]> {
  const nameOf = namesIn(configuration);
  const events: ExternalAlarm[] = [];
  for (const { at, ruleId, nodeId, views } of matches) {
    const { name, additionalInfo } = await eventFor(db, configuration, views);
    const { SRC_URI_USER: caller = '', DST_URI_USER: called = '' } = views[0] ?? {};
    const description = `A call from ${caller || 'an unknown number'} to ${called} matched rule ${quoted(nameOf('routingRule', ruleId))} at ${new Date(at).toISOString()}.`;
    events.push(
      externalAlarm.parse({
        name,
        nodeId,
        source: nameOf('node', nodeId) || 'Router',
        isAlarm: false,
        severity: 'INDETERMINATE',
        description: clipped(description.replaceAll('\0', ''), 2000),
        additionalInfo1: additionalInfo,
      }),
    );
  }
  return events;
}
