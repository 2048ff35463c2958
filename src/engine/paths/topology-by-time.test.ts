import { expect, test } from 'vitest';
import { make } from '../../testing/configuration.ts';
import { compile, networkAt } from '../network.ts';

const hour = (number) => new Date(Date.UTC(2026, 0, 5, number));
const during = (id, from, until, fields) =>
  make.window(id, {
    from: hour(from).toISOString(),
    until: hour(until).toISOString(),
    lock: true,
    ...fields,
  });

const configuration = make.configuration({
  nodes: [make.node(1), make.node(2)],
  peerConnections: [make.trunk(1, { nodeId: 2 })],
  maintenanceWindows: [
    during(1, 2, 4, { peerConnectionIds: [1] }),
    during(2, 6, 30, { nodeIds: [2] }),
    during(3, 0, 48, { nodeIds: [1], lock: false }),
  ],
});

test('paths are found again only while a window locks a node, and once for all its calls', () => {
  const network = compile(configuration);
  const finderAt = (number) => networkAt(network, hour(number)).topology.pathFinderFor(null);
  const usual = network.topology.pathFinderFor(null);
  for (const number of [1, 4, 30, 1]) expect(networkAt(network, hour(number))).toBe(network);
  expect(finderAt(3)).toBe(usual);
  expect(finderAt(7)).not.toBe(usual);
  expect(finderAt(29)).toBe(finderAt(7));
});

test('a change to a window keeps the usual topology, and takes effect at once', () => {
  const network = compile(configuration);
  const stateIn = (one) => networkAt(one, hour(3)).topology.peerConnections.get(1).adminState;
  expect(stateIn(network)).toBe('LOCKED');
  const ended = compile(
    { ...configuration, maintenanceWindows: [during(1, 2, 3, { peerConnectionIds: [1] })] },
    network,
  );
  expect(ended.topology).toBe(network.topology);
  expect(stateIn(ended)).toBe('UNLOCKED');
  expect(compile({ ...configuration, routingGroups: [] }, network).topologyAt).toBe(network.topologyAt);
});
