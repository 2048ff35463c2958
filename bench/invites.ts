/** A product that holds the real prefix list, and a stream of INVITEs to it over UDP. */
import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { attributeGroupStore } from '../src/configurator/modules/routing/attribute-groups.ts';
import { groupStore } from '../src/configurator/modules/routing/groups.ts';
import { ruleStore } from '../src/configurator/modules/routing/rules.ts';
import { nodeStore } from '../src/configurator/modules/topology/nodes.ts';
import { peerConnectionStore } from '../src/configurator/modules/topology/peer-connections.ts';
import { applyChange, OBSERVED } from '../src/configurator/platform/changes/change.ts';
import { createFrom } from '../src/configurator/platform/resources/store.ts';
import { groupBy } from '../src/contract/collections.ts';
import { bindUdp } from '../src/sip/server.ts';
import { startProduct } from '../src/testing/product.ts';
import { seeded } from '../src/testing/random.ts';
import { sipRequest } from '../src/testing/sip.ts';
import { realPrefixes } from './real-prefixes.ts';

export const TRUNKS = 100;
const IN_FLIGHT = 64;
export const CALLS_PER_TURN = 60_000;

export const prefixes = realPrefixes();

/** By the first two digits, so that the first rule to match and the longest prefix agree. */
export const trunkOf = (prefix) => Number(prefix.slice(1, 3)) % TRUNKS;

export async function startTrunkline(port, trunkFields = {}) {
  const product = await startProduct(['--empty'], (storage) =>
    applyChange(storage, OBSERVED, async (change) => {
      const node = await createFrom(change, nodeStore, {
        name: 'SBC',
        routingInterfaces: [{ name: 'Core', address: '127.0.0.1', udpPort: port }],
      });
      const group = await createFrom(change, groupStore, { name: 'All' });
      for (const [trunk, values] of groupBy(prefixes, trunkOf)) {
        const name = `Trunk ${trunk}`;
        const { id } = await createFrom(change, peerConnectionStore, {
          ...trunkFields,
          name,
          nodeId: node.id,
          address: `192.0.2.${trunk + 1}`,
        });
        const list = await createFrom(change, attributeGroupStore, { name, values });
        await createFrom(change, ruleStore, {
          name,
          groupId: group.id,
          destination: { attributeGroups: [list.id] },
          actions: [{ peerConnectionId: id }],
        });
      }
    }),
  );
  await product.put('/configuration/calls', { limit: 10_000_000 });
  return product;
}

let sent = 0;

/** Keeps a window of INVITEs in flight, each a new call to a prefix drawn from the whole list. Gives microseconds for a call. */
export async function turn(phone, port, callers = ['200']) {
  const { pick } = seeded(sent);
  const dialled = Array.from({ length: CALLS_PER_TURN }, () => `${pick(prefixes)}1234`);
  const headers = { 'Max-Forwards': 70, Contact: `<sip:200@127.0.0.1:${phone.port}>`, 'User-Agent': 'bench' };
  const requests = dialled.map((to) =>
    Buffer.from(
      sipRequest({
        to,
        from: pick(callers),
        port: phone.port,
        id: `${(sent++).toString(36)}-${randomBytes(8).toString('hex')}`,
        headers,
      }),
    ),
  );
  let [next, answered] = [0, 0];
  const send = () => phone.socket.send(requests[next++], port, '127.0.0.1');
  const began = performance.now();
  await new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`${next - answered} INVITEs were lost.`)), 60_000);
    phone.socket.on('message', (bytes) => {
      const isWrong = bytes[8] !== 51 || (answered % 100 === 0 && !isToItsTrunk(String(bytes)));
      if (isWrong) reject(new Error(`A wrong answer:\n${bytes}`));
      if (++answered === CALLS_PER_TURN) resolve(clearTimeout(timer));
      else if (next < CALLS_PER_TURN) send();
    });
    while (next < IN_FLIGHT) send();
  });
  const took = performance.now() - began;
  phone.socket.removeAllListeners('message');
  return (took * 1000) / CALLS_PER_TURN;
}

function isToItsTrunk(response) {
  const [, user, trunk] = /^Contact: <?sip:(.*)@192\.0\.2\.(\d+)/m.exec(response) ?? [];
  return user !== undefined && trunkOf(user) + 1 === Number(trunk);
}

export async function startCaller() {
  const socket = (await bindUdp('127.0.0.1', 0)).unref();
  return { socket, port: socket.address().port };
}

/** Waits until the configurator has taken this many calls from its router. */
export async function untilCounted(product, calls) {
  while (Number(/^trunkline_calls_total (\d+)/m.exec(await product.get('/ext/metrics'))[1]) < calls)
    await sleep(50);
}
