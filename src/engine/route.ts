import { quoted } from '../contract/wording.ts';
import { collectRoutes } from './actions/collect-routes.ts';
import type { Call, Decision } from './call.ts';
import type { Network } from './network.ts';
import type { Topology } from './paths/topology.ts';
import { normalizeIncoming } from './rewriting.ts';
import { Facts } from './rules/facts.ts';
import { matchingRules } from './rules/rule-index.ts';

/** The one place where a call is routed: test route, previews and routers all ask here. */
export function route(network: Network, incoming: Call, now: Date): Decision {
  const refusal = refusalOf(network.topology, incoming);
  if (refusal !== undefined) return { call: incoming, edits: [], routes: [], refusal };
  const { call, edits } = normalizeIncoming(network, incoming);
  const rules = matchingRules(network.rules, new Facts(network, call, now));
  const { routes, discard } = collectRoutes(network, call, rules);
  return { call, edits, routes, discard };
}

function refusalOf({ nodes, peerConnections }: Topology, call: Call): string | undefined {
  const node = nodes.get(call.nodeId);
  if (!node) return 'The call comes from an unknown node.';
  if (node.adminState === 'LOCKED') return `Node ${quoted(node.name)} is locked.`;
  const incoming = call.peerConnectionId === null ? undefined : peerConnections.get(call.peerConnectionId);
  if (incoming?.adminState === 'LOCKED' || incoming?.adminState === 'LOCKED_INCOMING') {
    return `Peer connection ${quoted(incoming.name)} is locked for incoming calls.`;
  }
  return undefined;
}
