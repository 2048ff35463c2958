import { expect, test } from 'vitest';
import { make } from '../../testing/configuration.ts';
import { randomWorld, withRandomWindows } from '../../testing/random-world.ts';
import { lockedAt, matches, pathsOf, withScore } from '../../testing/reference-router.ts';
import { compile } from '../network.ts';
import { causes } from '../paths/causes.ts';
import { callRecord, recordOf } from '../records/call-record.ts';
import { passedOverIn } from '../records/passed-over.ts';
import { route } from '../route.ts';
import { windowsUnderWay } from '../time/maintenance.ts';
import { drawOrder } from './load-sharing.ts';
import { MOST_PASSED_OVER } from './passed-over.ts';

const find = (items, id) => items.find((item) => item.id === id);
const written = (call, decision) => JSON.stringify(recordOf(call, decision, 302, 0, new Set()));

/** Whether the configuration itself says what was noted. */
function isTrue({ configuration, call, now }, { ruleId, cause, id, windowId, nodeId, peerConnectionId }) {
  const { nodes, peerConnections, connections, routingGroups, qualitySettings } = configuration;
  const group = routingGroups.find(({ rules }) => find(rules, ruleId));
  const rule = group && find(group.rules, ruleId);
  const [node, trunk, link] = [nodes, peerConnections, connections].map((items) => find(items, id));
  const unlocked = (item) => ({ ...item, adminState: 'UNLOCKED' });
  const isFair = ({ mos }) => qualitySettings.isEnabled && rule.quality === 'GOOD' && mos.measurement === 3;
  const isBad = ({ mos }) => qualitySettings.isEnabled && rule.quality !== null && mos.measurement === 2.9;
  const allWell = {
    ...configuration,
    nodes: nodes.map((one) => make.node(one.id)),
    connections: connections.map(unlocked),
  };
  const isCutOff = (viaNodes) => pathsOf(allWell, {}, { nodeId: id, viaNodes }, call.nodeId).length === 0;
  const isLockedIn = (list) =>
    windowsUnderWay(configuration, now.getTime()).some(
      ({ window }) => window.id === windowId && window.lock && window[list].includes(id),
    );
  const holds = {
    TRUNK_IN_WINDOW: () => isLockedIn('peerConnectionIds'),
    NODE_IN_WINDOW: () => isLockedIn('nodeIds'),
    TRUNK_LOCKED: () => trunk.adminState === 'LOCKED',
    TRUNK_LOCKED_OUTGOING: () => trunk.adminState === 'LOCKED_OUTGOING',
    TRUNK_LOCKED_INCOMING: () => trunk.adminState === 'LOCKED_INCOMING' && id === call.peerConnectionId,
    TRUNK_DOWN: () => trunk.operState !== 'AVAILABLE',
    TRUNK_FAIR: () => isFair(trunk.quality),
    TRUNK_BAD: () => isBad(trunk.quality),
    NODE_LOCKED: () => node.adminState === 'LOCKED',
    NODE_DOWN: () => node.operState.status === 'UNAVAILABLE',
    NODE_WITHOUT_INTERFACE: () => configuration.routingInterfaces.every((one) => one.nodeId !== id),
    NODE_UNCONNECTED: () => isCutOff([]),
    NODE_UNCONNECTED_VIA: () =>
      rule.actions.some(({ viaNodes }) => viaNodes.length > 0 && isCutOff(viaNodes)),
    CONNECTION_LOCKED: () => link.adminState === 'LOCKED',
    CONNECTION_FAIR: () => isFair(link.directions[0].quality),
    CONNECTION_BAD: () => isBad(link.directions[0].quality),
    VOIP_PEER_EMPTY: () => peerConnections.every(({ voipPeerId }) => voipPeerId !== id),
    RESOURCE_GROUP_EMPTY: () => find(configuration.resourceGroups, id).elements.length === 0,
    RULE_LOCKED: () => rule.adminState === 'LOCKED' && id === ruleId,
    RULE_GROUP_LOCKED: () => group.adminState === 'LOCKED' && id === group.id,
  };
  return (
    holds[cause]() &&
    (peerConnectionId === undefined || find(peerConnections, peerConnectionId).nodeId === nodeId) &&
    (ruleId === 0 || matches(configuration, unlocked(group), unlocked(rule), call, now))
  );
}

/** The trunks and nodes that an action names, and its carriers and groups that hold none. */
function endsOf(configuration, action, from) {
  const trunk = (id) => [{ key: `peerConnection ${id}`, to: { peerConnectionId: id } }];
  const node = (id) => [{ key: `node ${id}`, to: { nodeId: id } }];
  const peer = (id) => {
    const own = configuration.peerConnections.filter(({ voipPeerId }) => voipPeerId === id);
    return own.length > 0 ? own.flatMap((one) => trunk(one.id)) : [{ key: `voipPeer ${id}` }];
  };
  if (action.peerConnectionId) return trunk(action.peerConnectionId);
  if (action.voipPeerId) return peer(action.voipPeerId);
  if (!action.resourceGroupId) return node(action.nodeId ?? from);
  const { id, type, elements } = find(configuration.resourceGroups, action.resourceGroupId);
  return elements.length > 0
    ? elements.flatMap((one) => ({ NODE: node, PEER_CONNECTION: trunk, VOIP_PEER: peer })[type](one))
    : [{ key: `resourceGroup ${id}` }];
}

/** Each end with no path that the search comes to, as `rule kind id`, once and in order. */
function endsWithoutPath({ configuration, call, now }) {
  const blocked = new Set();
  let count = 0;
  for (const group of configuration.routingGroups)
    for (const rule of group.rules.filter((one) => matches(configuration, group, one, call, now)))
      for (const priority of [1, 2, 9]) {
        const set = rule.actions.filter((action) => action.priority === priority);
        let attempts = Math.max(...set.map(({ routingAttempts }) => routingAttempts));
        for (const action of drawOrder(set, call.id)) {
          if (action.discard || count >= configuration.routingLimits.maxRoutes) return [...blocked];
          const pathsTo = (to) =>
            pathsOf(configuration, rule, { viaNodes: action.viaNodes, ...to }, call.nodeId);
          for (const { key, to } of endsOf(configuration, action, call.nodeId))
            if (!to || pathsTo(to).length === 0) blocked.add(`${rule.id} ${key}`);
          const { length } = pathsTo(action);
          count += length;
          if (length > 0 && --attempts === 0) break;
        }
      }
  return [...blocked];
}

function endOf({ ruleId, cause, id, nodeId, peerConnectionId }) {
  if (peerConnectionId !== undefined) return `${ruleId} peerConnection ${peerConnectionId}`;
  return nodeId === undefined ? `${ruleId} ${causes[cause].kind} ${id}` : `${ruleId} node ${nodeId}`;
}

test('on random networks all that a record notes is true, and nothing that was passed over is missing', () => {
  const seen = new Set();
  let cutCount = 0;
  for (let seed = 1; seed <= 360; seed++) {
    const world = seed <= 300 ? randomWorld(seed) : withRandomWindows(randomWorld(seed), seed);
    const { configuration } = world;
    const network = compile(configuration);
    for (let round = 0; round < 10; round++) {
      const [asked, now, where] = [world.call(), world.now(), `seed ${seed}, call ${round}`];
      const scene = {
        configuration: lockedAt(configuration, now),
        call: withScore(configuration, asked, now),
        now,
      };
      const decision = route(network, asked, now);
      const record = callRecord.parse(JSON.parse(written(asked, decision)));
      const noted = passedOverIn(record.passedOver);
      for (const { cause } of noted) seen.add(cause);
      expect(
        noted.filter((one) => !isTrue(scene, one)),
        where,
      ).toEqual([]);
      if (record.outcome === 'REFUSED') continue;

      const ends = noted.filter(({ cause }) => !/^RULE_|INTERFACE$/.test(cause)).map(endOf);
      const distinct = [...new Set(ends)];
      const expected = endsWithoutPath(scene);
      expect(distinct, where).toEqual(record.isCut ? expected.slice(0, distinct.length) : expected);
      if (record.isCut) {
        expect(noted).toHaveLength(MOST_PASSED_OVER);
        cutCount++;
        continue;
      }
      expect(
        new Set(noted.filter(({ cause }) => cause === 'NODE_WITHOUT_INTERFACE').map(endOf)),
        where,
      ).toEqual(
        new Set(
          decision.candidates
            .filter(({ problem }) => problem !== null)
            .map(({ ruleId, path }) =>
              endOf({ ruleId, nodeId: path.nodeId, peerConnectionId: path.peerConnectionId ?? undefined }),
            ),
        ),
      );
    }
  }
  // The random networks have none of these, so the next test has. Limits and guards need counts, and have tests of their own.
  const withoutCounts = Object.keys(causes).filter(
    (cause) => !causes[cause].isLimit && causes[cause].kind !== 'guard',
  );
  expect(withoutCounts.filter((cause) => !seen.has(cause))).toEqual([
    'CONNECTION_DOWN',
    'NOT_REGISTERED',
    'RULE_EMPTY',
  ]);
  expect(cutCount).toBeGreaterThan(0);
});

function decide(rules, parts = {}) {
  const configuration = make.configuration({
    nodes: [make.node(1), make.node(2)],
    peerConnections: [1, 2].map((id) => make.trunk(id, { nodeId: 1 })),
    routingGroups: [
      make.group(1, { rules: rules.map((actions, index) => make.rule(index + 1, { actions })) }),
    ],
    ...parts,
  });
  return route(compile(configuration), make.call({}), new Date(0));
}

test('a rule with no action, a user who is not registered and a connection that is down are noted', () => {
  const link = make.connection(1, 1, 2);
  const directions = link.directions.map((direction) => ({ ...direction, operState: 'NOT_AVAILABLE' }));
  const { passedOver } = decide(
    [[], [{ usesRegistration: true }], [{ peerConnectionId: 1 }], [{ nodeId: 2 }]],
    {
      connections: [{ ...link, directions }],
    },
  );
  expect(passedOver).toMatchObject([
    { ruleId: 1, cause: 'RULE_EMPTY', routesBefore: 0 },
    { ruleId: 2, cause: 'NOT_REGISTERED', routesBefore: 0 },
    { ruleId: 4, cause: 'CONNECTION_DOWN', id: 1, nodeId: 2, routesBefore: 1 },
  ]);
});

test('the usual call’s record gains nothing, and a draw is noted only where it decided', () => {
  expect(written(make.call({}), decide([[{ peerConnectionId: 1 }]]))).not.toMatch(/passedOver|isCut|share/);
  const shared = (...weights) =>
    decide([weights.map((weight, index) => ({ id: index + 1, peerConnectionId: index + 1, weight }))]);
  const { routes, share } = shared(75, 25);
  expect(share).toBe(routes[0].actionId === 1 ? 75 : 25);
  expect(shared(75, 0).share).toBeUndefined();
});

test('each cause has a code of its own, and a later router’s code is left out', () => {
  const codes = Object.values(causes).map(({ code }) => code);
  expect(new Set(codes).size).toBe(codes.length);
  expect(
    passedOverIn([
      [1, 0, 999, 1],
      [1, 0, 1, 5],
    ]),
  ).toMatchObject([{ cause: 'TRUNK_LOCKED', id: 5 }]);
});
