/** INVITEs a second with limits on every trunk and ten guards, against the same network without. Records are on, and no call is stopped. */
import { setTimeout as sleep } from 'node:timers/promises';
import { CALLS_PER_TURN, startCaller, startTrunkline, turn, untilCounted } from './invites.ts';
import { inTurns, report } from './measuring.ts';

const callers = Array.from({ length: 10_000 }, (_, index) => `+1425555${String(index).padStart(4, '0')}`);
/** The first takes every call. */
const guarded = ['+', '+1900', '+449', '+53', '+252', '+371', '+87', '+881', '+882', '+883'];

export async function run() {
  const phone = await startCaller();
  const plain = await startTrunkline(phone.port);
  const limited = await startTrunkline(phone.port, { maxCalls: 1_000_000, maxCallsPerSecond: 1_000_000 });
  const measure = (product) => {
    let placed = 0;
    return async () => {
      await sleep(1000);
      const time = await turn(phone, product.sipPort, callers);
      await untilCounted(product, (placed += CALLS_PER_TURN));
      return time;
    };
  };
  try {
    for (const prefix of guarded)
      await limited.post('/ext/guard', {
        name: prefix,
        prefixes: [prefix],
        maxCalls: 100,
        perSeconds: 600,
        action: 'BLOCK',
        blockSeconds: 600,
      });
    const [without, withLimits] = await inTurns(7, [measure(plain), measure(limited)]);
    const counted = (await limited.get('/ext/capacity')).reduce((sum, { calls }) => sum + calls, 0);
    if (counted < CALLS_PER_TURN) throw new Error(`Only ${counted} calls count against the limits.`);
    console.log(
      `  INVITEs a second: ${Math.round(1e6 / withLimits)} with limits, ${Math.round(1e6 / without)} without`,
    );
    report('time for a call, with limits / without', withLimits, without, 'µs', 1 / 0.9);
  } finally {
    await Promise.all([plain.stop(), limited.stop()]);
  }
}
