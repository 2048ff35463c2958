/** How long a server takes to answer while it is doing something else. */
import { Agent, get, request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { basic, PASSWORD } from '../src/testing/client.ts';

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

/** Gives the change's journal entry. The reply is dropped as it comes: reading it here would delay the measuring. */
export function sendUnread(method: string, url: string, body: Buffer): Promise<number> {
  return new Promise((resolve, reject) => {
    const options = { method, headers: { authorization: basic('admin', PASSWORD) } };
    request(url, options, (reply) =>
      reply.resume().on('end', () => {
        if (reply.statusCode === 200) resolve(Number(reply.headers['x-journal-entry']));
        else reject(new Error(`The request was answered with ${reply.statusCode}.`));
      }),
    )
      .on('error', reject)
      .end(body);
  });
}
