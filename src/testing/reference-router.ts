/**
 * docs/routing.md, written the slow and obvious way: every rule is tried, and every path is listed. It shares with
 * the engine only the draw and the clock (also that of maintenance windows), which have tests of their own.
 */
import { conditionsOfPolicy } from '../contract/policies/policy-rule.ts';
import { drawOrder } from '../engine/actions/load-sharing.ts';
import { windowsUnderWay } from '../engine/time/maintenance.ts';
import { conditionModels, find } from './condition-models.ts';

const models = Object.values(conditionModels);

export function matches(configuration, group, rule, call, now) {
  const scene = { configuration, group, rule, call, now };
  return (
    group.adminState === 'UNLOCKED' &&
    rule.adminState === 'UNLOCKED' &&
    models.every(({ holds }) => holds(scene))
  );
}

/** The only policy of a random network asks a web service for a security score. */
export function withScore(configuration, call, now) {
  const noGroup = { adminState: 'UNLOCKED', timeConditions: [] };
  const asking = configuration.policyRules.find((policy) =>
    matches(configuration, noGroup, conditionsOfPolicy(policy), call, now),
  );
  return { ...call, score: asking && call.answers[asking.id].score };
}

export function pathsOf(configuration, rule, action, from) {
  const { nodes, connections, peerConnections, routingLimits, qualitySettings } = configuration;
  const isUp = (id) =>
    find(nodes, id).adminState === 'UNLOCKED' && find(nodes, id).operState.status === 'AVAILABLE';
  const floor = { FAIR: qualitySettings.mos.lowerThreshold, GOOD: qualitySettings.mos.upperThreshold }[
    rule.quality
  ];
  const isGoodEnough = ({ mos }) =>
    !qualitySettings.isEnabled || floor === undefined || (mos.measurement ?? Infinity) >= floor;

  function allPaths(visited, ids, weight) {
    const onward = connections.flatMap((link) =>
      link.directions
        .filter(
          (direction) =>
            link.adminState === 'UNLOCKED' &&
            isGoodEnough(direction.quality) &&
            direction.sourceNodeId === visited.at(-1) &&
            isUp(direction.destinationNodeId) &&
            !visited.includes(direction.destinationNodeId),
        )
        .flatMap((direction) =>
          allPaths([...visited, direction.destinationNodeId], [...ids, link.id], weight + link.weight),
        ),
    );
    return [{ visited, ids, weight }, ...onward];
  }
  const inOrder = (a, b) =>
    a.weight - b.weight ||
    a.ids.length - b.ids.length ||
    a.exitId - b.exitId ||
    a.ids.map((id, index) => id - b.ids[index]).find(Boolean) ||
    0;
  const best = (lists, most) =>
    lists
      .filter((list) => list.length > 0)
      .sort((a, b) => inOrder(a[0], b[0]))
      .slice(0, most)
      .flat()
      .sort(inOrder);
  const fromHere = isUp(from) ? allPaths([from], [], 0) : [];
  const toNode = (nodeId, exit?) =>
    fromHere
      .filter(
        ({ visited }) =>
          visited.at(-1) === nodeId &&
          visited.filter((id) => action.viaNodes.includes(id)).join() === action.viaNodes.join(),
      )
      .map((path) => ({
        ...path,
        weight: path.weight + (exit?.weight ?? 0),
        nodeId,
        peerConnectionId: exit?.id ?? null,
        exitId: exit?.id ?? nodeId,
      }))
      .sort(inOrder)
      .slice(0, routingLimits.maxRoutesPerAction);
  const toTrunk = (id, exit = find(peerConnections, id)) =>
    ['UNLOCKED', 'LOCKED_INCOMING'].includes(exit.adminState) &&
    exit.operState === 'AVAILABLE' &&
    isGoodEnough(exit.quality)
      ? toNode(exit.nodeId, exit)
      : [];
  const toPeer = (id) =>
    best(
      peerConnections.filter(({ voipPeerId }) => voipPeerId === id).map((exit) => toTrunk(exit.id)),
      routingLimits.maxPeerConnectionsPerVoipPeer,
    );

  if (action.peerConnectionId) return toTrunk(action.peerConnectionId);
  if (action.voipPeerId) return toPeer(action.voipPeerId);
  if (!action.resourceGroupId) return toNode(action.nodeId ?? from);
  const { type, elements } = find(configuration.resourceGroups, action.resourceGroupId);
  return best(
    elements.map((id) => ({ NODE: toNode, PEER_CONNECTION: toTrunk, VOIP_PEER: toPeer })[type](id)),
    action.attemptsInGroup ?? Infinity,
  );
}

/** A window that locks is the same as locking its elements by hand, for as long as it is under way. */
export function lockedAt(configuration, now) {
  const windows = windowsUnderWay(configuration, now.getTime()).filter(({ window }) => window.lock);
  const locked = (items, list) =>
    items.map((item) =>
      windows.some(({ window }) => window[list].includes(item.id)) ? { ...item, adminState: 'LOCKED' } : item,
    );
  return {
    ...configuration,
    nodes: locked(configuration.nodes, 'nodeIds'),
    peerConnections: locked(configuration.peerConnections, 'peerConnectionIds'),
  };
}

/** Each route as `rule action node trunk connections`, then `discard rule` if one ended the search. */
export function referenceRoutes(stored, asked, now): string[] {
  const configuration = lockedAt(stored, now);
  const call = withScore(configuration, asked, now);
  const incoming = find(configuration.peerConnections, call.peerConnectionId);
  if (
    find(configuration.nodes, call.nodeId).adminState === 'LOCKED' ||
    ['LOCKED', 'LOCKED_INCOMING'].includes(incoming?.adminState)
  )
    return [];
  const found: string[] = [];
  for (const group of configuration.routingGroups) {
    for (const rule of group.rules.filter((candidate) =>
      matches(configuration, group, candidate, call, now),
    )) {
      if (found.length >= configuration.routingLimits.maxRoutes) break;
      for (const priority of [...new Set(rule.actions.map((action) => action.priority))].sort(
        (a, b) => a - b,
      )) {
        const set = rule.actions.filter((action) => action.priority === priority);
        if (set[0].discard)
          return [...found, `discard ${rule.id}`].slice(0, configuration.routingLimits.maxRoutes);
        const usable = drawOrder(set, call.id)
          .map((action) => ({ action, paths: pathsOf(configuration, rule, action, call.nodeId) }))
          .filter(({ paths }) => paths.length > 0);
        for (const { action, paths } of usable.slice(
          0,
          Math.max(...set.map(({ routingAttempts }) => routingAttempts)),
        )) {
          found.push(
            ...paths.map(
              ({ nodeId, peerConnectionId, ids }) =>
                `${rule.id} ${action.id} ${nodeId} ${peerConnectionId} ${ids}`,
            ),
          );
        }
      }
    }
  }
  return found.slice(0, configuration.routingLimits.maxRoutes);
}
