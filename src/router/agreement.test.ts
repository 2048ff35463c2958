import { expect, test } from 'vitest';
import { testCallOn } from '../configurator/modules/routing/test-route.ts';
import { testCall, usablePaths } from '../contract/routing/test-route.ts';
import { readDatagram } from '../sip/message.ts';
import { readRequest } from '../sip/request.ts';
import { randomWorld } from '../testing/random-world.ts';
import { readResponse, sipRequest } from '../testing/sip.ts';
import { AnswerHistogram } from './answer-histogram.ts';
import { CallCounts } from './call-counts.ts';
import { CallHandler } from './call-handler.ts';
import { GuardedCallers } from './guarded-callers.ts';
import { redirectService } from './redirect-service.ts';
import { Replica } from './replica.ts';

async function routerFor(configuration) {
  const replica = new Replica('Test');
  replica.apply({ type: 'snapshot', configuration, registrations: [], signingKey: 'key' });
  replica.apply({ type: 'ready' });
  await replica.commit();
  const service = redirectService({
    replica,
    callHandler: new CallHandler(
      { record() {}, recordTransit() {} },
      new CallCounts(),
      new GuardedCallers({}),
    ),
    answerHistogram: new AnswerHistogram(),
    log: { error: expect.unreachable },
  });
  function ask(port, fields) {
    let answer;
    const request = readRequest(readDatagram(Buffer.from(sipRequest({ port, ...fields }))));
    service(request, { address: '127.0.0.1', port, transport: 'UDP' }, (given) => (answer = given));
    return readResponse(`SIP/2.0 ${answer.status} Answer\r\n${answer.headerLines}\r\n`);
  }
  /** The nodes that the call is sent to, each of which asks in its turn, and where the last one sends it. */
  function follow(uri, nodes = []) {
    if (!uri.includes('x-path=')) return { nodes, end: /192\.0\.2\.\d+|x-exit=\w+/.exec(uri)[0] };
    const port = Number(/:(\d+);/.exec(uri)[1]);
    return follow(ask(port, { uri }).contacts[0], [...nodes, port - 10_000]);
  }
  return { network: replica.view.network, ask, follow };
}

test('on random networks, test route and the answers to a real INVITE agree', async () => {
  const seen = { routed: 0, withProblem: 0, onlyProblems: 0 };
  for (let seed = 1; seed <= 400; seed++) {
    const world = randomWorld(seed);
    const { network, ask, follow } = await routerFor(world.configuration);
    const { nodesWithInterface, peerConnections } = network.topology;
    for (let round = 0; round < 12; round++) {
      const { id, nodeId, peerConnectionId, sourceUser, destinationUser } = world.call();
      if (!nodesWithInterface.has(nodeId) || !sourceUser || !destinationUser) continue;
      const tested = await testCallOn(
        {},
        network,
        testCall.parse({
          callId: id,
          sourceNodeId: nodeId,
          sourcePeerConnectionId: peerConnectionId,
          sourceUser,
          destinationUser,
          sourceHost: 'example.com',
          destinationHost: 'example.com',
        }),
      );
      const response = ask(10_000 + nodeId, {
        id,
        from: encodeURIComponent(sourceUser),
        to: encodeURIComponent(destinationUser),
        headers: { 'X-ARM-Peer-Connection': peerConnectionId ?? undefined },
      });
      const usable = usablePaths(tested);
      const endOf = (trunk) => (trunk ? trunk.address || 'x-exit=trunk' : 'x-exit=node');
      expect([response.status, response.contacts.map((uri) => follow(uri))], `seed ${seed}`).toEqual([
        tested.sipStatus,
        usable.map((path) => ({
          nodes: path.hops.map(({ toNodeId }) => toNodeId),
          end: endOf(peerConnections.get(path.peerConnectionId)),
        })),
      ]);
      seen.routed += Number(usable.length > 0);
      seen.withProblem += Number(usable.length < tested.paths.length);
      seen.onlyProblems += Number(usable.length === 0 && tested.paths.length > 0);
    }
  }
  expect(Math.min(seen.routed / 20, seen.withProblem / 3, seen.onlyProblems)).toBeGreaterThan(5);
});
