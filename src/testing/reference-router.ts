/**
 * docs/routing.md, written the slow and obvious way: every rule is tried, and every path is listed. It shares with
 * the engine only the draw and the clock, which have tests of their own.
 */
import { drawOrder } from '../engine/actions/load-sharing.ts';
import { isInForce } from '../engine/time/in-force.ts';

/** A prefix as a regular expression, with each range written out. */
export function prefixExpression(pattern: string) {
  if (pattern === '*' || pattern === '$') return pattern === '*' ? /^/ : /^$/;
  const plain = (text) => text.replace(/[+*#$]/g, '\\$&');
  const expanded = (entry) => {
    const [low, high] = entry.split('-');
    return high
      ? Array.from({ length: high - low + 1 }, (_, step) => String(+low + step).padStart(low.length, '0'))
      : [plain(low)];
  };
  const part = (text) =>
    text.replace(/\[(.*?)\]|./g, (one, list) =>
      list ? `(${list.split(',').flatMap(expanded).join('|')})` : one === 'x' ? '.' : plain(one),
    );
  const [, start, ending] = /^(.*?)(?:\((.*)\))?$/.exec(pattern);
  if (ending) return new RegExp(`^${part(start)}.*${part(ending)}$`);
  return new RegExp(start.endsWith('#') ? `^${part(start.slice(0, -1))}$` : `^${part(start)}`);
}

const TRIGGERS = ['onInitial', 'onRedirect', 'onRefer', 'onBrokenConnection', 'onFax'];
const find = (list, id) => list.find((item) => item.id === id);
const anyOrNone = (list, holds) => list.length === 0 || list.some(holds);
const same = (a, b) => a.toLowerCase() === b.toLowerCase();

function matches(configuration, group, rule, call, now) {
  const incoming = find(configuration.peerConnections, call.peerConnectionId);
  const own = { NODE: call.nodeId, PEER_CONNECTION: incoming?.id, VOIP_PEER: incoming?.voipPeerId };
  const origins = [
    ...rule.sourceNodes.map((id) => id === call.nodeId),
    ...rule.sourcePeerConnections.map((id) => id === call.peerConnectionId),
    ...rule.sourceResourceGroups
      .map((id) => find(configuration.resourceGroups, id))
      .map(({ type, elements }) => elements.includes(own[type])),
  ];
  function party({ attributes, attributeGroups }, user, host) {
    const lists = [
      ...attributes.map(({ type, value }) => ({ type, values: [value] })),
      ...attributeGroups.map((id) => find(configuration.attributeGroups, id)),
    ];
    const holds = (wanted, fits) =>
      anyOrNone(
        lists.filter(({ type }) => type === wanted),
        ({ values }) => values.some(fits),
      );
    return (
      holds('PREFIX', (value) => prefixExpression(value).test(user)) &&
      holds('HOST_NAME', (value) => same(value, host))
    );
  }
  return (
    [group, rule].every(
      ({ adminState, timeConditions }) =>
        adminState === 'UNLOCKED' &&
        anyOrNone(timeConditions, (id) => isInForce(find(configuration.timeConditions, id), now)),
    ) &&
    (!rule.testMode || call.seesTestRules) &&
    rule.requestType === call.requestType &&
    anyOrNone(origins, Boolean) &&
    party(rule.source, call.sourceUser, call.sourceHost) &&
    party(rule.destination, call.destinationUser, call.destinationHost) &&
    anyOrNone(
      TRIGGERS.filter((name) => rule[name]),
      (name) => (call.triggers.length > 0 ? call.triggers : ['onInitial']).includes(name),
    ) &&
    rule.headers.every((wanted) =>
      call.headers.some(({ name, value }) => same(name, wanted.name) && same(value, wanted.value)),
    ) &&
    rule.tags.every((wanted) =>
      call.tags.some(({ tag, value }) => tag === wanted.tag && same(value, wanted.value)),
    )
  );
}

function pathsOf(configuration, rule, action, from) {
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
  const toNode = (nodeId, exit?) =>
    (isUp(from) ? allPaths([from], [], exit?.weight ?? 0) : [])
      .filter(
        ({ visited }) =>
          visited.at(-1) === nodeId &&
          visited.filter((id) => action.viaNodes.includes(id)).join() === action.viaNodes.join(),
      )
      .map((path) => ({ ...path, nodeId, peerConnectionId: exit?.id ?? null, exitId: exit?.id ?? nodeId }))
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

/** Each route as `rule action node trunk connections`, then `discard rule` if one ended the search. */
export function referenceRoutes(configuration, call, now): string[] {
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
