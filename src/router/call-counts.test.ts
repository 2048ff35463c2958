import { expect, test } from 'vitest';
import { elementKey } from '../engine/limits/capacities.ts';
import { compile } from '../engine/network.ts';
import { make } from '../testing/configuration.ts';
import { CallCounts } from './call-counts.ts';

const TRUNK = elementKey('peerConnection', 1);
const path = { nodeId: 1, peerConnectionId: 1, hops: [] };

function routerWith(limits, routerCount = 1) {
  const network = compile(
    make.configuration({
      nodes: [make.node(1)],
      peerConnections: [make.trunk(1, { nodeId: 1, ...limits })],
      routers: Array(routerCount).fill({ state: 'AVAILABLE', adminState: 'UNLOCKED' }),
    }),
  );
  const counts = new CallCounts();
  const at = (time) => (counts.advance(network, time), counts);
  return { at, send: (time) => at(time).count(network, { nodeId: 1, peerConnectionId: null }, path) };
}

test('a call counts once, before and after the configurator has its batch', () => {
  const { at, send } = routerWith({ maxCalls: 10 });
  send(1000);
  at(1000).closeBatch('a');
  send(1200);
  at(1200).closeBatch('b');
  send(1400);
  expect(at(1400).callsOn(TRUNK)).toBe(3);
  at(1500).take({ batchKey: 'a', second: 0, elements: [[TRUNK, 1 + 4, 0]] }, 1500);
  expect(at(1500).callsOn(TRUNK)).toBe(3 + 4);
  at(1600).take({ batchKey: 'b', second: 0, elements: [] }, 1600);
  expect(at(1600).callsOn(TRUNK)).toBe(1);
});

test('cut off from the configurator, what it knew and what it has sent since both lapse', () => {
  const { at, send } = routerWith({ maxCalls: 10 });
  at(1000).take({ batchKey: '', second: 0, elements: [[TRUNK, 4, 0]] }, 1000);
  send(100_000);
  at(100_000).closeBatch('a');
  expect([180_000, 182_000, 281_000].map((time) => at(time).callsOn(TRUNK))).toEqual([5, 1, 0]);
});

test.each([
  [[100], [20]],
  [
    [100, 100],
    [10, 10],
  ],
  [
    [100, 4],
    [16, 4],
  ],
  [
    [100, 0],
    [20, 0],
  ],
])('routers that are offered %j calls a second come to send %j of a limit of 20', (offered, expected) => {
  const routers = offered.map(() => routerWith({ maxCallsPerSecond: 20 }, offered.length));
  const sent = offered.map((): number[] => []);
  const sentIn = (second, times) => times.filter((time) => Math.floor(time / 1000) === second).length;
  for (let time = 0; time < 20_000; time += 10)
    for (const [index, { at, send }] of routers.entries()) {
      const second = Math.floor((time - 500) / 1000) - 1;
      if (time % 250 === 0)
        at(time).take({ batchKey: '', second, elements: [[TRUNK, 0, sentIn(second, sent.flat())]] }, time);
      if (
        time % (1000 / offered[index]) !== 0 ||
        !offered[index] ||
        at(time).callsPerSecondOn(TRUNK, 20) >= 20
      )
        continue;
      send(time);
      sent[index].push(time);
    }
  for (const second of [17, 18, 19]) expect(sent.map((times) => sentIn(second, times))).toEqual(expected);
});
