import { expect, test } from 'vitest';
import { make } from '../../../../testing/configuration.ts';
import { usesInWords, usesOf } from './rule-uses.ts';

// Peer 1 has trunk 1 on node 1 and trunk 2 on node 2. Peer 2 has trunk 3 on node 2.
const trunks = [
  make.trunk(1, { nodeId: 1, voipPeerId: 1 }),
  make.trunk(2, { nodeId: 2, voipPeerId: 1 }),
  make.trunk(3, { nodeId: 2, voipPeerId: 2 }),
];
const groups = [
  make.resourceGroup(1, { type: 'NODE', elements: [1] }),
  make.resourceGroup(2, { type: 'PEER_CONNECTION', elements: [1] }),
  make.resourceGroup(3, { type: 'VOIP_PEER', elements: [1] }),
];
const mapElements = { node: [1, 2], peerConnection: [1, 2, 3], voipPeer: [1, 2], resourceGroup: [1, 2, 3] };
const short = { node: 'n', peerConnection: 't', voipPeer: 'p', resourceGroup: 'g' };
const usesIn = (rule, kind, id) => usesOf({ kind, id }, trunks, groups)(rule);
const to = (action) => ({ actions: [action] });

test.each([
  [to({ peerConnectionId: 1 }), 'n1 t1 p1'],
  [to({ voipPeerId: 1 }), 'n1 n2 t1 t2 p1'],
  [to({ voipPeerId: 1, nodeId: 2 }), 'n2 t2 p1'],
  [to({ nodeId: 1 }), 'n1'],
  [to({ nodeId: 1, usesNodeTables: true }), 'n1'],
  [to({ peerConnectionId: 3, viaNodes: [1] }), 'n1 n2 t3 p2'],
  [to({ resourceGroupId: 1 }), 'n1 g1'],
  [to({ resourceGroupId: 2 }), 'n1 t1 p1 g2'],
  [to({ resourceGroupId: 3 }), 'n1 n2 t1 t2 p1 g3'],
  [to({ discard: true }), ''],
  [{ sourceNodes: [2] }, 'n2 t2 t3 p1 p2'],
  [{ sourcePeerConnections: [3] }, 'n2 t3 p2'],
  [{ sourceResourceGroups: [1] }, 'n1 t1 p1 g1'],
  [{ sourceResourceGroups: [3] }, 'n1 n2 t1 t2 p1 g3'],
])('a rule with %j uses: %s', (fields, expected) => {
  const used = Object.entries(mapElements).flatMap(([kind, ids]) =>
    ids.filter((id) => usesIn(make.rule(1, fields), kind, id).length > 0).map((id) => short[kind] + id),
  );
  expect(used.join(' ')).toBe(expected);
});

test('a use says through what the rule reaches the thing, and each way once', () => {
  const inWords = (rule) => usesInWords(usesIn(rule, 'peerConnection', 1), (kind, id) => short[kind] + id);
  const actions = [{ peerConnectionId: 1 }, { peerConnectionId: 1 }, { resourceGroupId: 3 }];
  expect(inWords(make.rule(1, { sourceNodes: [1], actions }))).toEqual([
    'Takes calls from it through node “n1”',
    'Sends calls to it directly and through VoIP peer “p1” in resource group “g3”',
  ]);
  expect(inWords(make.policy(1, { sourcePeerConnections: [1] }))).toEqual(['Takes calls from it']);
});
