/** While a million calls are searched for a part of a number that none has: the slowest answers. */
import { setTimeout as sleep } from 'node:timers/promises';
import { insertManyCalls } from '../src/testing/many-calls.ts';
import { startProduct } from '../src/testing/product.ts';
import { twoTrunks } from '../src/testing/sip.ts';
import { healthChecker, slowestDuring, TARGET_MS } from './answering.ts';
import { median, report } from './measuring.ts';

const CALLS = 1_000_000;
const SEARCHES = 5;

export async function run() {
  const start = Math.floor(Date.now() / 1000) - 2 * CALLS;
  const product = await startProduct(['--empty'], ({ callWriter }) =>
    insertManyCalls(callWriter, CALLS, start),
  );
  const { a } = await twoTrunks(product);
  const health = healthChecker(product.url);
  const now = () => performance.now();
  let invites = 0;
  async function invite() {
    const { status } = await a.ask(product.sipPort, { to: '+4420' });
    if (status !== 302) throw new Error(`An INVITE was answered with ${status}.`);
    invites++;
  }
  async function measure(work: Promise<unknown>) {
    const began = now();
    const [[healthMs], [inviteMs]] = await Promise.all([
      slowestDuring(work, health, [now]),
      slowestDuring(work, invite, [now]),
      work,
    ]);
    return { healthMs, inviteMs, tookMs: now() - began };
  }

  await sleep(2000);
  await measure(sleep(1000));
  const idle = await measure(sleep(5000));
  const searches = [];
  for (let round = 0; round < SEARCHES; round++)
    searches.push(await measure(product.get(`/calls?filter=(searchString~987654321${round})`)));
  await product.stop();

  const all = (key: string): number[] => searches.map((search) => search[key]);
  console.log(
    `  ${SEARCHES} searches of ${Math.round(median(all('tookMs')))} ms each, with ${invites.toLocaleString('en')} INVITEs in all`,
  );
  report(
    `the slowest /healthz (idle: ${idle.healthMs.toFixed(1)} ms)`,
    Math.max(...all('healthMs')),
    TARGET_MS,
    'ms',
    1,
  );
  report(
    `the slowest INVITE (idle: ${idle.inviteMs.toFixed(1)} ms)`,
    Math.max(...all('inviteMs')),
    TARGET_MS,
    'ms',
    1,
  );
}
