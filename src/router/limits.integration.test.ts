import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { startKamailioNetwork } from '../testing/kamailio-network.ts';

const CHANNELS = 30;
const CALLS_PER_SECOND = 20;
/** At that rate, 80 calls want to be up at once. */
const TALK_MS = 4000;
const CALLS = 160;

/** How many calls a trunk had in all, and the most at once, from the messages that it got. */
function callsAt(log) {
  const [all, up] = [new Set(), new Set()];
  let most = 0;
  for (const [, method, id] of log.matchAll(/^(INVITE|BYE) \S+ SIP\/2\.0[^]*?^Call-ID: (\S+)/gm)) {
    if (method === 'BYE') up.delete(id);
    else if (!all.has(id)) up.add(id);
    all.add(id);
    most = Math.max(most, up.size);
  }
  return { all: all.size, most };
}

/** SIPp calls in at each of the nodes named. With two, each node asks a router of its own. */
async function fill(entries) {
  const network = await startKamailioNetwork({
    configFile: fileURLToPath(new URL('../../docs/kamailio.cfg', import.meta.url)),
    hasRouterForEachNode: entries.length > 1,
    async prepare(api, { b, first }) {
      await api.put(`/topology/peerCon/${first.id}`, { maxCalls: CHANNELS });
      await api.trunk('Phones', b);
    },
  });
  const heard = await network.startTrunks([200, 200]);
  const share = {
    calls: CALLS / entries.length,
    perSecond: CALLS_PER_SECOND / entries.length,
    talkMs: TALK_MS,
  };
  await Promise.all(entries.map((name) => network.callBySipp({ node: network[name], ...share })));
  await expect.poll(() => network.api.get('/ext/capacity')).toMatchObject([{ name: 'First', calls: 0 }]);
  const [first, second] = heard().map(callsAt);
  expect(first.all + second.all).toBe(CALLS);
  // Its channels were used again as they came free.
  expect(first.all).toBeGreaterThan(CHANNELS);
  return first;
}

test('a trunk of 30 channels never has more, the rest take the fallback, and the count returns to 0', async () => {
  expect((await fill(['a'])).most).toBe(CHANNELS);
});

test('with two routers it has more only by the calls of which each has not yet heard', async () => {
  const { most } = await fill(['a', 'b']);
  console.log(`With two routers the trunk of ${CHANNELS} channels had ${most} calls at once.`);
  expect(most).toBeGreaterThanOrEqual(CHANNELS);
  // Routers that shared nothing would come to twice the limit.
  expect(most).toBeLessThan(2 * CHANNELS);
});
