import { getOrCreate } from '../../contract/collections.ts';
import { keyOf } from '../../contract/kinds.ts';
import type { WeakPoint } from '../../contract/safety/impact.ts';
import type { Route } from '../call.ts';
import { configurationLists } from '../configuration-changes.ts';
import { compile, type Network } from '../network.ts';
import { routeWithoutLookups } from '../route.ts';
import type { Stepwise } from '../stepwise.ts';
import type { Replayed } from './replay.ts';

type Element = Pick<WeakPoint, 'kind' | 'id'>;

const PAUSE_EVERY = 200;

/** Without the call's own node: nothing could save a call from the loss of that. */
function elementsOn({ path: { hops, peerConnectionId } }: Route): Element[] {
  return [
    ...hops.flatMap(({ connectionId, toNodeId }): Element[] => [
      { kind: 'connection', id: connectionId },
      { kind: 'node', id: toNodeId },
    ]),
    ...(peerConnectionId === null ? [] : [{ kind: 'peerConnection' as const, id: peerConnectionId }]),
  ];
}

function without(network: Network, { kind, id }: Element): Network {
  const { configuration } = network;
  const list = configurationLists[kind];
  const adminState = kind === 'peerConnection' ? 'LOCKED_OUTGOING' : 'LOCKED';
  const altered = {
    ...configuration,
    [list]: configuration[list].map((item) => (item.id === id ? { ...item, adminState } : item)),
  };
  return compile(altered, network);
}

/** Only what is on every route that a call has can be its weak point. Each such thing is then taken away, and the call routed again. */
export function* weakPointsIn(
  network: Network,
  recent: readonly Replayed[],
  saved: readonly Replayed[],
): Stepwise<WeakPoint[]> {
  const candidates = new Map<string, { readonly element: Element; readonly calls: Replayed[] }>();
  for (const [index, replayed] of [...recent, ...saved].entries()) {
    if (index % PAUSE_EVERY === 0) yield;
    const [first = [], ...rest] = routeWithoutLookups(network, replayed.call, replayed.at).routes.map(
      elementsOn,
    );
    for (const element of first) {
      if (rest.every((others) => others.some(({ kind, id }) => kind === element.kind && id === element.id)))
        getOrCreate(candidates, keyOf(element), () => ({ element, calls: [] })).calls.push(replayed);
    }
  }
  const found: WeakPoint[] = [];
  const isSaved = new Set(saved);
  for (const { element, calls } of candidates.values()) {
    const weakened = without(network, element);
    const point = { ...element, calls: 0, savedCalls: 0 };
    for (const [index, replayed] of calls.entries()) {
      if (index % PAUSE_EVERY === 0) yield;
      if (routeWithoutLookups(weakened, replayed.call, replayed.at).routes.length === 0)
        point[isSaved.has(replayed) ? 'savedCalls' : 'calls']++;
    }
    if (point.calls + point.savedCalls > 0) found.push(point);
  }
  return found.sort((a, b) => b.calls - a.calls);
}
