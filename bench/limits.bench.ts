/** INVITEs a second with limits on every trunk and ten guards, against the same network without. Records are on, and no call is stopped. */
import { CALLS_PER_TURN, prefixes, startCaller, startTrunkline, turn, untilCounted } from './invites.ts';
import { inTurns, report, untilIdle } from './measuring.ts';

const callers = Array.from({ length: 10_000 }, (_, index) => `+1425555${String(index).padStart(4, '0')}`);
const nine = ['+1900', '+449', '+53', '+252', '+371', '+87', '+881', '+882', '+883'];
/** A guard costs nearly nothing on a call that it does not count, so the tenth decides the result. */
const guardSets = [
  [...nine, '+55'],
  [...nine, '+'],
];

async function startLimited(port, guarded) {
  const product = await startTrunkline(port, { maxCalls: 1_000_000, maxCallsPerSecond: 1_000_000 });
  const terms = { maxCalls: 100, perSeconds: 600, action: 'BLOCK', blockSeconds: 600 };
  for (const prefix of guarded)
    await product.post('/ext/guard', { name: prefix, prefixes: [prefix], ...terms });
  return product;
}

export async function run() {
  const phone = await startCaller();
  const products = [await startTrunkline(phone.port)];
  const measure = (product) => {
    let placed = 0;
    return async () => {
      const time = await turn(phone, product.sipPort, callers);
      await untilCounted(product, (placed += CALLS_PER_TURN));
      await untilIdle(product.pid());
      return time;
    };
  };
  try {
    for (const guarded of guardSets) products.push(await startLimited(phone.port, guarded));
    const [without, ...times] = await inTurns(5, products.map(measure));
    for (const [index, guarded] of guardSets.entries()) {
      const loads = await products[index + 1].get('/ext/capacity');
      if (loads.reduce((sum, { calls }) => sum + calls, 0) < CALLS_PER_TURN)
        throw new Error('The calls do not count against the limits.');
      const counted = prefixes.filter((prefix) => guarded.some((start) => prefix.startsWith(start)));
      const share = Math.round((100 * counted.length) / prefixes.length);
      report(
        `time for a call where guards count ${share}% of calls / without limits`,
        times[index],
        without,
        'µs',
        1 / 0.9,
      );
    }
  } finally {
    await Promise.all(products.map((product) => product.stop()));
  }
}
