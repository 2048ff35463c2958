import type { ComparisonResult, ExitPoint } from '../../contract/calls/comparison.ts';
import { byId, getOrCreate } from '../../contract/collections.ts';
import { drawOrder } from '../actions/load-sharing.ts';
import type { Decision, Route } from '../call.ts';
import type { Network } from '../network.ts';
import { splitCalled } from '../number-parameters.ts';
import { replayOf } from '../replay/replay.ts';
import { routeWithoutLookups } from '../route.ts';
import type { CompiledAction, CompiledRule } from '../rules/compiled-rule.ts';
import type { NotCompared, PastCall } from './past-call.ts';

export interface Compared {
  readonly result: ComparisonResult;
  /** Among load-shared actions, with the draw that comes closest to where the call went. */
  readonly decision: Decision;
}

/** Enough to find a draw for an action that has a hundredth of the load. */
const MOST_DRAWS = 5000;

/** For each action that can come first in its set, a call id that puts it there. */
function idsForEachDraw(set: readonly CompiledAction[]): string[] {
  const ids = new Map<CompiledAction | undefined, string>();
  for (let draw = 1; draw <= MOST_DRAWS && ids.size < set.length; draw++)
    getOrCreate(ids, drawOrder(set, `draw-${draw}`)[0], () => `draw-${draw}`);
  return [...ids.values()];
}

/** A node that chooses the trunk itself may also change the number, so that is not held against the rules. */
function hasSameNumber({ path, outgoing }: Route, { peerConnectionId, number }: ExitPoint): boolean {
  if (number === '' || path.peerConnectionId !== peerConnectionId) return true;
  return splitCalled(number).destinationUser === outgoing.identities.destinationUser;
}

/** Says of one call at a time whether the rules agree with where it went. */
export class CallComparer {
  readonly #network: Network;
  readonly #rules: ReadonlyMap<number, CompiledRule>;
  readonly #drawIds = new Map<readonly CompiledAction[], string[]>();

  constructor(network: Network) {
    this.#network = network;
    this.#rules = byId(network.rules.rules);
  }

  compare({ record, went }: PastCall): Compared | NotCompared {
    const { call, at } = replayOf(record);
    const decision = routeWithoutLookups(this.#network, call, at);
    const [first] = decision.routes;
    if (!went) return { result: first ? 'NODE_REFUSED' : 'BOTH_REFUSED', decision };
    if (!first) return { result: 'NO_ROUTE', decision };
    if (this.#leadsTo(first, went))
      return { result: hasSameNumber(first, went) ? 'SAME_TRUNK' : 'OTHER_NUMBER', decision };

    const draws = this.#idsSharingWith(first).map((id) =>
      routeWithoutLookups(this.#network, { ...call, id }, at),
    );
    const shared = draws.filter(({ routes: [one] }) => one && this.#leadsTo(one, went));
    const alike = shared.find(({ routes: [one] }) => one && hasSameNumber(one, went));
    if (alike) return { result: 'SHARED_TRUNK', decision: alike };
    if (shared[0]) return { result: 'OTHER_NUMBER', decision: shared[0] };

    const all = [decision, ...draws];
    const passesNextNode = ({ routes: [one] }: Decision): boolean =>
      one?.path.hops.some(({ toNodeId }) => toNodeId === went.nodeId) ?? false;
    if (went.peerConnectionId === null && all.some(passesNextNode)) return { cause: 'NEXT_NODE_SILENT' };
    const withFallback = all.find(({ routes }) => routes.some((one) => this.#leadsTo(one, went)));
    return withFallback
      ? { result: 'FALLBACK', decision: withFallback }
      : { result: 'OTHER_TRUNK', decision };
  }

  #leadsTo({ path, outgoing }: Route, went: ExitPoint): boolean {
    if (path.peerConnectionId !== null) return path.peerConnectionId === went.peerConnectionId;
    if (path.nodeId !== went.nodeId) return false;
    // Any other route that names no trunk leaves the choice to its last node.
    if (path.exit !== 'REQUEST_URI') return true;
    const trunk = this.#network.topology.peerConnections.get(went.peerConnectionId ?? 0);
    return trunk?.address.toLowerCase() === outgoing.identities.destinationHost.toLowerCase();
  }

  #idsSharingWith({ ruleId, actionId }: Route): string[] {
    const set = this.#rules.get(ruleId)?.actionSets.find((one) => one.some(({ id }) => id === actionId));
    return set && set.length > 1 ? getOrCreate(this.#drawIds, set, () => idsForEachDraw(set)) : [];
  }
}
