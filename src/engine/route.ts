import { quoted } from '../contract/wording.ts';
import { collectRoutes } from './actions/collect-routes.ts';
import type { Call, Decision } from './call.ts';
import type { Network } from './network.ts';
import type { Topology } from './paths/topology.ts';
import { factsOf } from './rules/conditions.ts';
import { matchingRules } from './rules/rule-index.ts';

/** The one place where a call is routed: test route, previews and routers all ask here. */
export function route(network: Network, call: Call): Decision {
  const refusal = refusalOf(network.topology, call);
  if (refusal !== undefined) return { routes: [], refusal };
  const rules = matchingRules(network.rules, factsOf(network.topology, call));
  return collectRoutes(network, call, rules);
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
