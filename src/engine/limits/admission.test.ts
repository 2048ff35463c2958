import { expect, test } from 'vitest';
import { make } from '../../testing/configuration.ts';
import { randomWorld } from '../../testing/random-world.ts';
import { seeded } from '../../testing/random.ts';
import { compile } from '../network.ts';
import { causes } from '../paths/causes.ts';
import { route } from '../route.ts';
import { withCounts } from './counts.ts';

const counts = { callsOn: () => 5, callsPerSecondOn: () => 5 };
const pathsOf = ({ routes }) => routes.map(({ ruleId, path }) => ({ ruleId, path }));

const withEmergency = (configuration, isEmergency) => ({
  ...configuration,
  routingGroups: configuration.routingGroups.map((group) => ({
    ...group,
    rules: group.rules.map((rule) => ({ ...rule, isEmergency })),
  })),
});

test('on random networks, what is full is passed over like what is down, except by an emergency call', () => {
  let diverted = 0;
  const seen = new Set();
  for (let seed = 1; seed <= 1500; seed++) {
    const world = randomWorld(seed);
    const [call, now] = [world.call(), world.now()];
    const { next, pick } = seeded(seed);
    const limited = (item) => ({
      ...item,
      ...(next() < 0.2 && pick([{ maxCalls: 5 }, { maxCallsPerSecond: 5 }, { maxCalls: 7 }])),
    });
    const isFull = (item) => item?.maxCalls === 5 || item?.maxCallsPerSecond === 5;
    const { nodes, peerConnections, ...rest } = withEmergency(world.configuration, false);
    const voipPeers = [1, 2].map((id) => limited(make.peer(id)));
    const full = {
      ...rest,
      voipPeers,
      nodes: nodes.map(limited),
      peerConnections: peerConnections.map(limited),
    };
    const down = {
      ...full,
      nodes: full.nodes.map((node) =>
        isFull(node) ? { ...node, operState: { status: 'UNAVAILABLE' } } : node,
      ),
      peerConnections: full.peerConnections.map((trunk) =>
        isFull(trunk) || isFull(voipPeers[trunk.voipPeerId - 1])
          ? { ...trunk, operState: 'UNAVAILABLE' }
          : trunk,
      ),
    };
    const routesOn = (configuration, given?) =>
      pathsOf(route(withCounts(compile(configuration), given), call, now));

    const isCall = call.requestType === 'CALL';
    expect(routesOn(full, counts), `seed ${seed}`).toEqual(routesOn(isCall ? down : full));
    const emergency = withEmergency(full, true);
    expect(routesOn(emergency, counts), `seed ${seed}`).toEqual(routesOn(emergency));
    for (const { cause, id } of route(withCounts(compile(full), counts), call, now).passedOver) {
      if (!causes[cause].isLimit) continue;
      const element = full[`${causes[cause].kind}s`].find((one) => one.id === id);
      expect(element[cause.endsWith('FULL') ? 'maxCalls' : 'maxCallsPerSecond'], `seed ${seed}`).toBe(5);
      seen.add(cause);
    }
    if (JSON.stringify(routesOn(full, counts)) !== JSON.stringify(routesOn(full))) diverted++;
  }
  expect(diverted).toBeGreaterThan(50);
  expect(seen.size).toBe(6);
});
