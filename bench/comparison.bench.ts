/** A comparison of 100,000 calls against one of 10,000, from reports and from a file. */
import { NO_ROUTER, rowOf } from '../src/configurator/telemetry/records/index.ts';
import { batchesOf } from '../src/contract/collections.ts';
import { comparedNetwork, COMPARISON } from '../src/testing/comparison.ts';
import { inStorage, startProduct } from '../src/testing/product.ts';
import { healthChecker, slowestDuring } from './answering.ts';
import { inTurns, report } from './measuring.ts';

const MANY = 100_000;
const FEW = 10_000;
const LONGEST_HOLD_MS = 250;

export async function run() {
  const product = await startProduct(['--empty']);
  const { node, phones, first } = await comparedNetwork(product);
  const start = Date.now() - MANY * 500;
  const calls = Array.from({ length: MANY }, (_, index) => ({
    at: start + index * 400,
    number: `${['+44', '+49', '+33', '+44'][index % 4]}${2_000_000_000 + index * 7919}`,
  }));
  function rowOfCall({ at, number }) {
    const record = {
      ...{ at, id: `call-${at}`, nodeId: node.id, peerConnectionId: phones.id, outcome: 'ROUTED', status: 0 },
      ...{ sourceUser: '200', sourceHost: '', destinationUser: number, destinationHost: '' },
    };
    const path = { nodeId: node.id, peerConnectionId: first.id, source: '200', destination: number };
    const row = rowOf(record, JSON.stringify(record), NO_ROUTER);
    return { ...row, isRoutedElsewhere: true, result: '200', attempts: [{ number: 1, status: 200, path }] };
  }
  await product.kill();
  await inStorage(product.folder, async ({ callWriter }) => {
    for (const batch of batchesOf(calls, 1000))
      await callWriter.insertInto('call').values(batch.map(rowOfCall)).execute();
  });
  await product.restart();

  const path = `${COMPARISON}?includeLocked=true`;
  const lines = calls.map(
    ({ at, number }) => `${new Date(at).toISOString().slice(0, 19)},200,${number},Phones,First`,
  );
  const fileOf = (count) =>
    ['Time,Caller,Called,Incoming trunk,Outgoing trunk', ...lines.slice(0, count)].join('\n');
  const files = { [MANY]: fileOf(MANY), [FEW]: fileOf(FEW) };
  const sources = {
    'reported calls': (count) =>
      product.get(`${path}&from=${new Date(calls[MANY - count].at).toISOString()}`),
    'a file': (count) => product.post(`${path}&timeZone=Europe/Berlin`, files[count]),
  };
  const health = healthChecker(product.url);
  for (const [name, compare] of Object.entries(sources)) {
    let heldMs = 0;
    async function timed(count) {
      const began = performance.now();
      const work = compare(count);
      const [slowest] = await slowestDuring(work, health, [() => performance.now()]);
      const compared = (await work).calls;
      if (compared !== count) throw new Error(`${compared} of ${count} calls were compared.`);
      heldMs = Math.max(heldMs, slowest);
      return performance.now() - began;
    }
    const [many, few] = await inTurns(3, [() => timed(MANY), () => timed(FEW)]);
    report(`${name}: 100,000 against 10,000`, many, few, 'ms', 12);
    report(`${name}: the slowest /healthz`, heldMs, LONGEST_HOLD_MS, 'ms', 1);
  }
  await product.stop();
}
