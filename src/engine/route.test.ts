import { expect, test } from 'vitest';
import { make } from '../testing/configuration.ts';
import { randomWorld, withRandomWindows } from '../testing/random-world.ts';
import { referenceRoutes } from '../testing/reference-router.ts';
import { compile } from './network.ts';
import { route } from './route.ts';
import { traceOf } from './trace/trace.ts';

function inShort({ candidates, discard }) {
  const lines = candidates.map(
    ({ ruleId, actionId, path }) =>
      `${ruleId} ${actionId} ${path.nodeId} ${path.peerConnectionId} ${path.hops.map(({ connectionId }) => connectionId)}`,
  );
  return discard ? [...lines, `discard ${discard.ruleId}`] : lines;
}

test('on random networks the indexed engine agrees with a reference that tries every rule and every path', () => {
  const seen = { routed: 0, discarded: 0, multiHop: 0 };
  let network;
  for (let seed = 1; seed <= 300; seed++) {
    const world = randomWorld(seed);
    network = compile(world.configuration, network);
    for (let round = 0; round < 20; round++) {
      const call = world.call();
      const now = world.now();
      const decision = route(network, call, now);
      expect(inShort(decision), `seed ${seed}, call ${round}`).toEqual(
        referenceRoutes(world.configuration, call, now),
      );

      const trace = traceOf(network, decision, now);
      expect(trace.filter(({ outcome }) => outcome === 'ROUTED').map(({ ruleId }) => ruleId)).toEqual([
        ...new Set(decision.candidates.map(({ ruleId }) => ruleId)),
      ]);
      expect(trace.filter(({ description }) => !description.endsWith('.'))).toEqual([]);
      seen.routed += Number(decision.routes.length > 0);
      seen.discarded += Number(decision.discard !== undefined);
      seen.multiHop += Number(decision.routes.some(({ path }) => path.hops.length > 1));
    }
  }
  // The worlds must be lively enough for the agreement to mean something.
  expect(Math.min(seen.routed / 8, seen.discarded, seen.multiHop)).toBeGreaterThan(250);
});

test('maintenance windows lock as the reference does, at whatever times and in whatever order calls come', () => {
  const seen = { differing: 0, named: 0 };
  let network;
  for (let seed = 1; seed <= 150; seed++) {
    const plain = randomWorld(seed);
    const world = withRandomWindows(plain, seed);
    network = compile(world.configuration, compile(plain.configuration, network));
    for (let round = 0; round < 20; round++) {
      const [call, now] = [world.call(), world.now()];
      const decision = route(network, call, now);
      const expected = referenceRoutes(world.configuration, call, now);
      expect(inShort(decision), `seed ${seed}, call ${round}`).toEqual(expected);
      seen.differing += Number(expected.join() !== referenceRoutes(plain.configuration, call, now).join());
      seen.named += Number(decision.passedOver.some(({ windowId }) => windowId !== undefined));
    }
  }
  expect(Math.min(seen.differing, seen.named)).toBeGreaterThan(200);
});

function sharesOf(actions, locked = []) {
  const network = compile(
    make.configuration({
      nodes: [make.node(1)],
      peerConnections: [1, 2, 3].map((id) =>
        make.trunk(id, { nodeId: 1, adminState: locked.includes(id) ? 'LOCKED' : 'UNLOCKED' }),
      ),
      routingGroups: [
        make.group(1, {
          rules: [
            make.rule(1, {
              actions: actions.map((action, index) => ({
                id: index + 1,
                peerConnectionId: index + 1,
                ...action,
              })),
            }),
          ],
        }),
      ],
    }),
  );
  const firsts = Array.from(
    { length: 6000 },
    (_, index) =>
      route(network, make.call({ id: `call-${index}` }), new Date(0)).routes[0].path.peerConnectionId,
  );
  return {
    firsts,
    tenths: [1, 2, 3].map((id) => Math.round(firsts.filter((first) => first === id).length / 600)),
  };
}

test('load is shared by weight or evenly, and a lost trunk moves only its own calls', () => {
  const weighted = [{ weight: 60 }, { weight: 30 }, { weight: 10 }];
  const all = sharesOf(weighted);
  expect(all.tenths).toEqual([6, 3, 1]);
  expect(
    sharesOf(weighted.slice(0, 2).map((action) => ({ ...action, isEquallyBalanced: true }))).tenths,
  ).toEqual([5, 5, 0]);
  expect(
    sharesOf(weighted, [2]).firsts.filter(
      (first, index) => first !== all.firsts[index] && all.firsts[index] !== 2,
    ),
  ).toEqual([]);
});
