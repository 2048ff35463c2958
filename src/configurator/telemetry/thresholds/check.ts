import { byId, idsOf } from '../../../contract/collections.ts';
import { percentInUse } from '../../../contract/limits/load.ts';
import type { FigureName } from '../../../contract/statistics/figure-facts.ts';
import {
  conditionInWords,
  thresholdFacts,
  watchedIdOf,
  type Threshold,
} from '../../../contract/statistics/threshold.ts';
import { counted } from '../../../contract/wording.ts';
import { alarmsStarting, setFault, type Fault } from '../../modules/alarms/index.ts';
import type { NetworkNeeds } from '../../modules/network/index.ts';
import { applyChange, OBSERVED } from '../../platform/changes/change.ts';
import { rowsById } from '../../platform/database/rows.ts';
import { readLoads } from '../capacity/index.ts';
import { readTotals } from '../figures/index.ts';
import { thresholdStore } from './store.ts';
import { verdictOn, verdictOnValue, type Verdict } from './verdict.ts';

const PREFIX = 'threshold:';
const OWN_IDENTIFIER = /^threshold:\d+:\w+-\d+$/;
const WEEK_SECONDS = 7 * 86_400;

type Place = { readonly id: number } & Pick<Fault, 'source' | 'nodeId' | 'peerConnectionId'>;

async function placesOf({ db, network }: NetworkNeeds, threshold: Threshold): Promise<Place[]> {
  const { nodes, peerConnections } = network.configuration;
  const all: Place[] = await {
    network: () => [{ id: 0, source: 'The network' }],
    node: () => nodes.map(({ id, name }) => ({ id, source: name, nodeId: id })),
    voipPeer: () => db.selectFrom('voipPeer').select(['id', 'name as source']).execute(),
    peerConnection: () =>
      peerConnections.map(({ id, name, nodeId }) => ({ id, source: name, nodeId, peerConnectionId: id })),
  }[threshold.elementKind]();
  const only = watchedIdOf(threshold);
  return all.filter(({ id }) => only === null || id === only);
}

interface Finding {
  readonly id: number;
  readonly verdict: Verdict;
  /** Ends the alarm's description. */
  readonly detail: string;
}

async function figureFindings(
  { callDb, network }: NetworkNeeds,
  threshold: Threshold & { readonly figure: FigureName },
  ids: readonly number[],
  now: number,
): Promise<Finding[]> {
  const { elementKind: kind, minutes, above, leastCallsLastWeek } = threshold;
  // Figures are kept by the minute. The period's start is rounded the way that raises no false alarm.
  const from = 60 * (above === null ? Math.floor : Math.ceil)(now / 60 - minutes);
  const read = (ago: number): ReturnType<typeof readTotals> =>
    readTotals(
      callDb,
      network.configuration,
      { kind, direction: 'out', from: from - ago, until: now - ago, now },
      ids,
    );
  const lastWeek = byId(leastCallsLastWeek > 0 ? await read(WEEK_SECONDS) : []);
  return (await read(0)).map((figures) => {
    const { attempts = 0, seconds = 0 } = lastWeek.get(figures.id) ?? {};
    // Last week may be kept in longer intervals.
    const usual = Math.round(attempts * Math.min(1, (now - from) / Math.max(1, seconds)));
    return {
      id: figures.id,
      verdict: verdictOn(threshold, figures, usual),
      detail: leastCallsLastWeek > 0 ? ` The same time last week had ${usual} calls.` : '',
    };
  });
}

/** An element with no limit on its calls is not judged. */
async function capacityFindings(
  { callDb, network }: NetworkNeeds,
  threshold: Threshold,
  now: number,
): Promise<Finding[]> {
  return (await readLoads(callDb, network.configuration, 1000 * now)).flatMap((load) => {
    const percent = percentInUse(load);
    if (load.kind !== threshold.elementKind || percent === null) return [];
    return {
      id: load.id,
      verdict: verdictOnValue(threshold, percent),
      detail: ` It has ${counted(load.calls, 'call')}, and its limit is ${load.maxCalls}.`,
    };
  });
}

/** By identifier: the alarm that should stand, or `keep`. An element that is well is left out. */
async function faultsOf(
  needs: NetworkNeeds,
  threshold: Threshold,
  now: number,
): Promise<Map<string, Fault | 'keep'>> {
  const { elementKind: kind, figure } = threshold;
  const places = await placesOf(needs, threshold);
  const findings = byId(
    figure === 'capacity'
      ? await capacityFindings(needs, threshold, now)
      : await figureFindings(needs, { ...threshold, figure }, idsOf(places), now),
  );
  const faults = new Map<string, Fault | 'keep'>();
  for (const { id, ...place } of places) {
    const { verdict, detail = '' } = findings.get(id) ?? {};
    const identifier = `${PREFIX}${threshold.id}:${kind}-${id}`;
    if (verdict?.is === 'keep') faults.set(identifier, 'keep');
    if (verdict?.is !== 'past') continue;
    faults.set(identifier, {
      ...place,
      name: threshold.name,
      severity: threshold.severity,
      type: 'QUALITY_OF_SERVICE_ALARM',
      probableCause: 'THRESHOLD_CROSSED',
      description: `${conditionInWords(threshold)}: it is ${thresholdFacts[figure].format(verdict.value)}.${detail}`,
    });
  }
  return faults;
}

export async function checkThresholds(needs: NetworkNeeds, now = new Date()): Promise<void> {
  const faults = new Map<string, Fault | 'keep'>();
  for (const threshold of await thresholdStore.read(needs.db))
    for (const [identifier, fault] of await faultsOf(needs, threshold, Math.ceil(now.getTime() / 1000)))
      faults.set(identifier, fault);
  const over = (await alarmsStarting(needs.db, PREFIX)).filter(
    ({ identifier }) => OWN_IDENTIFIER.test(identifier) && !faults.has(identifier),
  );
  const raised = [...faults].filter((entry): entry is [string, Fault] => entry[1] !== 'keep');
  if (over.length + raised.length === 0) return;
  await applyChange(needs, OBSERVED, async (change) => {
    for (const { identifier } of over)
      await setFault(change, identifier, undefined, 'It is no longer past the threshold.');
    for (const [identifier, fault] of raised) {
      const [kind, id] = fault.peerConnectionId
        ? (['peerConnection', fault.peerConnectionId] as const)
        : (['node', fault.nodeId] as const);
      // It may have been deleted while the figures were read.
      if (!id || (await rowsById(change.db, kind, [id])).length > 0)
        await setFault(change, identifier, fault);
    }
  });
}
