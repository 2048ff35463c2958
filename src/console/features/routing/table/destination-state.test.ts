import { expect, test } from 'vitest';
import { make } from '../../../../testing/configuration.ts';
import { destinationStateOf, indexDestinations } from './destination-state.ts';

const network = indexDestinations(
  [make.node(1), { ...make.node(2), adminState: 'LOCKED' }],
  [
    make.trunk(1, { nodeId: 1, voipPeerId: 1, adminState: 'LOCKED_INCOMING' }),
    make.trunk(2, { nodeId: 2, voipPeerId: 1 }),
    { ...make.trunk(3, { nodeId: 1, voipPeerId: 2 }), operState: 'UNAVAILABLE' },
  ],
  [{ id: 1, name: 'Carriers', type: 'VOIP_PEER', elements: [1, 2] }],
);

test.each([
  [[{ peerConnectionId: 1 }], undefined],
  [[{ discard: true }], undefined],
  [[{ voipPeerId: 1, nodeId: 1 }], undefined],
  [[{ voipPeerId: 1 }], '1 of 2: NODE_LOCKED'],
  [[{ resourceGroupId: 1 }], '1 of 3: NODE_LOCKED,TRUNK_DOWN'],
  [[{ voipPeerId: 2 }, { peerConnectionId: 1 }], '1 of 2, an action lost: TRUNK_DOWN'],
  [[{ voipPeerId: 2 }, { usesRegistration: true }], '1 of 2, an action lost: TRUNK_DOWN'],
  [[{ nodeId: 2 }, { discard: true }], '0 of 1, an action lost: NODE_LOCKED'],
  [[{ peerConnectionId: 1, viaNodes: [2] }], '0 of 1, an action lost: NODE_LOCKED'],
  [[{ voipPeerId: 3 }], '0 of 1, an action lost: VOIP_PEER_EMPTY'],
])('of %j there is left %s', (actions, left) => {
  const state = destinationStateOf(make.rule(1, { actions }).actions, network);
  const lost = state?.hasLostAction ? ', an action lost' : '';
  expect(
    state && `${state.usable} of ${state.total}${lost}: ${state.obstacles.map(({ cause }) => cause)}`,
  ).toBe(left);
});
