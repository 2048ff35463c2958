/** Imports a rate sheet of 50,000 and of 500,000 prefixes: how the time grows, and the slowest other answer meanwhile. */
import { setTimeout as sleep } from 'node:timers/promises';
import { startProduct } from '../src/testing/product.ts';
import { workbookOf } from '../src/testing/workbooks.ts';
import { healthChecker, sendUnread, slowestDuring } from './answering.ts';
import { casesToRun, report } from './measuring.ts';

const HELD_MS = 250;

/** The router and the configurator build their indexes after the reply. */
const AFTERMATH_MS = 2000;

const formats = {
  csv: (rows: string[][]) => Buffer.from(rows.join('\n')),
  workbook: (rows: string[][]) => workbookOf({ Rates: rows }),
};

function rateSheet(count: number): string[][] {
  const rows = Array.from({ length: count }, (_, n) => [
    `Place ${n}`,
    '0.012',
    `+44 ${1_000_000 + ((n * 7919) % 1_000_003)}`,
  ]);
  return [['Destination', 'Rate', 'Code'], ...rows];
}

async function measure(count: number, file: Buffer) {
  const product = await startProduct(['--empty']);
  const { id } = await product.post('/routing/attributeGroup', { name: 'World' });
  const now = () => performance.now();
  const began = now();
  const importing = sendUnread('POST', `${product.url}/ARM/v1/ext/attributeGroup/${id}/import`, file).then(
    () => now() - began,
  );
  const [heldMs] = await slowestDuring(
    importing.then(() => sleep(AFTERMATH_MS)),
    healthChecker(product.url),
    [now],
  );
  const [{ valueCount }] = await product.get('/ext/attributeGroup/summaries');
  await product.stop();
  const ms = await importing;
  if (valueCount !== count) throw new Error(`The group has ${valueCount} prefixes, not ${count}.`);
  return { ms, heldMs };
}

export async function run(only?: string) {
  for (const name of casesToRun(formats, only)) {
    const small = await measure(50_000, formats[name](rateSheet(50_000)));
    const large = await measure(500_000, formats[name](rateSheet(500_000)));
    report(`${name}: 500,000 prefixes against 50,000`, large.ms, small.ms, 'ms', 12);
    report(`${name}: the slowest /healthz`, large.heldMs, HELD_MS, 'ms', 1);
  }
}
