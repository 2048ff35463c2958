import type { NameOf } from '../../contract/kinds.ts';
import { blankTest } from '../../contract/routing/test-route.ts';
import type { SavedCall } from '../../contract/safety/saved-call.ts';
import { describedCall } from '../described-call.ts';
import type { Network } from '../network.ts';
import { decisionInWords } from '../outcome.ts';
import { routeWithoutLookups } from '../route.ts';
import { routeInWords, type Replayed } from './replay.ts';

export function replayOfSaved({ topology }: Network, saved: SavedCall, now: Date): Replayed {
  const nodeId =
    saved.sourceNodeId ?? topology.peerConnections.get(saved.sourcePeerConnectionId ?? 0)?.nodeId ?? 0;
  return {
    at: saved.at === null ? now : new Date(saved.at),
    call: describedCall(
      { ...blankTest, ...saved },
      { id: `saved-${saved.id}`, nodeId, seesTestRules: false },
    ),
  };
}

/** Empty while the call goes as expected. */
export function savedCallProblem(network: Network, saved: SavedCall, now: Date, nameOf: NameOf): string {
  const { call, at } = replayOfSaved(network, saved, now);
  const decision = routeWithoutLookups(network, call, at);
  const path = decision.routes[0]?.path;
  const pairs = [
    [saved.expectedPeerConnectionId, path?.peerConnectionId],
    [saved.expectedVoipPeerId, network.topology.peerConnections.get(path?.peerConnectionId ?? 0)?.voipPeerId],
    [saved.expectedNodeId, path?.nodeId],
  ].filter(([expected]) => expected !== null);
  if (pairs.length > 0 ? pairs.every(([expected, found]) => expected === found) : !path) return '';
  return path
    ? `It leaves by ${routeInWords(decision, nameOf)}.`
    : `It has no route. ${decisionInWords(decision, nameOf)}`;
}
