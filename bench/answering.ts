/** How long a server takes to answer while it is doing something else. */
import { Agent, get } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';

export const TARGET_MS = 50;
const PAUSE_MS = 2;

/** Asks again and again until the work is done, and gives the slowest answer by each clock. */
export async function slowestDuring(
  work: Promise<unknown>,
  ask: () => Promise<unknown>,
  clocks: (() => number)[],
) {
  let isDone = false;
  const stop = () => (isDone = true);
  work.then(stop, stop);
  let slowest = clocks.map(() => 0);
  while (!isDone) {
    const began = clocks.map((clock) => clock());
    await ask();
    slowest = clocks.map((clock, index) => Math.max(slowest[index], clock() - began[index]));
    await sleep(PAUSE_MS);
  }
  return slowest;
}

export function healthChecker(url: string) {
  const agent = new Agent({ keepAlive: true });
  return () =>
    new Promise((resolve, reject) =>
      get(`${url}/healthz`, { agent }, (reply) => reply.resume().on('end', resolve)).on('error', reject),
    );
}
