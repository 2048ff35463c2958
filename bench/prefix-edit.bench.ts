/** While one prefix is added to the real list by a PUT of all of it: the slowest answers, and what is journalled. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { startProduct } from '../src/testing/product.ts';
import { twoTrunks } from '../src/testing/sip.ts';
import { healthChecker, sendUnread, slowestDuring, TARGET_MS } from './answering.ts';
import { median, report } from './measuring.ts';
import { realPrefixes } from './real-prefixes.ts';

const EDITS = 7;
const TARGET_BYTES = 20_000;

/** The configurator may still be building its index when the router has finished its own. */
const AFTERMATH_MS = 500;

/** The time that a process's main thread has run. Unlike the clock, it leaves out the wait for a busy machine. */
function cpuMsOf(pid: number): number {
  try {
    return Number(readFileSync(`/proc/${pid}/schedstat`, 'utf8').split(' ')[0]) / 1e6;
  } catch {
    return NaN;
  }
}

function journalledBytes(folder: string, entryId: number): number {
  const db = new Sqlite(join(folder, 'trunkline.db'), { readonly: true });
  const rows = ['journalEntry where id = ?', 'journalItem where entryId = ?'].flatMap((source) =>
    db.prepare(`select * from ${source}`).raw().all(entryId),
  );
  db.close();
  return Buffer.byteLength(rows.flat().join(''));
}

export async function run() {
  const values = realPrefixes();
  const count = values.length.toLocaleString('en');
  const product = await startProduct(['--empty']);
  const { a, rule } = await twoTrunks(product);
  const { id } = await product.post('/routing/attributeGroup', { name: 'World', values });
  await product.put(`/routing/routingRule/${rule.id}`, { destRRAttr: { attributeGroups: [id] } });
  const known = values[values.length >> 1];
  const statusOf = async (prefix: string) => (await a.ask(product.sipPort, { to: `${prefix}1` })).status;
  // The configurator keeps an index only once something has needed it.
  await product.get('/ext/routing/weakPoints');
  await sleep(2000);

  const health = healthChecker(product.url);
  const now = () => performance.now();
  let newest = known;
  let routedAt: number | undefined;
  async function invite() {
    const asked = newest;
    const status = await statusOf(asked);
    if (status === 302 && asked === newest) routedAt ??= now();
    else if (status !== 404 && status !== 302) throw new Error(`An INVITE was answered with ${status}.`);
  }
  async function measure(work: Promise<unknown>) {
    const [[healthMs, cpuMs], [inviteMs]] = await Promise.all([
      slowestDuring(work, health, [now, () => cpuMsOf(product.pid())]),
      slowestDuring(work, invite, [now]),
      work,
    ]);
    return { healthMs, cpuMs, inviteMs };
  }

  await measure(sleep(1000));
  const idle = await measure(sleep(5000));
  const edits = [];
  for (let round = 0; round < EDITS; round++) {
    newest = `+999${round}`;
    routedAt = undefined;
    values.splice(Math.round((round * values.length) / (EDITS - 1)), 0, newest);
    const body = Buffer.from(JSON.stringify({ values }));
    const began = now();
    const editing = sendUnread('PUT', `${product.url}/ARM/v1/routing/attributeGroup/${id}`, body);
    const inForce = editing.then(async () => {
      while (routedAt === undefined) {
        if (now() - began > 60_000) throw new Error('The new prefix was never routed.');
        await sleep(10);
      }
      await sleep(AFTERMATH_MS);
    });
    const slowest = await measure(inForce);
    edits.push({
      ...slowest,
      routedMs: routedAt - began,
      bytes: journalledBytes(product.folder, await editing),
    });
  }
  await product.stop();

  const all = (key: string): number[] => edits.map((edit) => edit[key]);
  const worst = (key: string): number => Math.max(...all(key));
  const each = (key: string): string => all(key).map(Math.round).join(', ');
  console.log(`  ${EDITS} edits, each of which adds one prefix to ${count}`);
  report(
    `the slowest /healthz (idle: ${idle.healthMs.toFixed(1)} ms)`,
    worst('healthMs'),
    TARGET_MS,
    'ms',
    1,
  );
  report(`the slowest INVITE (idle: ${idle.inviteMs.toFixed(1)} ms)`, worst('inviteMs'), TARGET_MS, 'ms', 1);
  report('the largest journal entry, with its items', worst('bytes'), TARGET_BYTES, 'bytes', 1);
  console.log(`  by edit, /healthz: ${each('healthMs')} ms; INVITE: ${each('inviteMs')} ms`);
  if (!Number.isNaN(idle.cpuMs))
    console.log(`  the server's CPU time during one /healthz, at most: ${each('cpuMs')} ms`);
  console.log(`  from the request until the prefix is routed: ${Math.round(median(all('routedMs')))} ms`);
}
