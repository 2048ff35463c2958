/** An import at two sizes, other requests during it, and a routing decision among many users. */

import { readFileSync, writeFileSync } from 'node:fs';
import { compile } from '../src/engine/network.ts';
import { route } from '../src/engine/route.ts';
import { UserIndex } from '../src/engine/users/directory.ts';
import { make } from '../src/testing/configuration.ts';
import { withDictionary } from '../src/testing/identity.ts';
import { startProduct } from '../src/testing/product.ts';
import { inTurns, median, report } from './measuring.ts';

const SIZES = [100_000, 1_000_000];

const valuesOf = (number) => [
  String(10_000_000 + number),
  `+4420${10_000_000 + number}`,
  `Team ${number % 50}`,
];

function fileOf(count) {
  return Buffer.from(
    `Name,Extension,Phone,Department\n${Array.from({ length: count }, (_, number) => `User ${number},${valuesOf(number).join()}\n`).join('')}`,
  );
}

/** The most that the process has ever held, in MiB, as Linux counts it. */
const peakOf = (pid) => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;

/** Starting up has a peak of its own, which would hide part of a small import's. */
function resetPeak(pid) {
  writeFileSync(`/proc/${pid}/clear_refs`, '5');
  return peakOf(pid);
}

async function importOf(count) {
  const api = await startProduct(['--empty']);
  const people = await withDictionary(api);
  await api.post('/identity/userGroup', { name: 'All', associatedDialable: 'Phone' });
  const repository = await api.post('/identity/fileRepository', { name: 'Staff' });
  const [file, memory, started] = [fileOf(count), resetPeak(api.pid()), performance.now()];
  const waits = [];
  let action;
  const importing = people.imported(repository, file).then((done) => (action = done));
  while (!action) {
    const asked = performance.now();
    await api.node(`Node ${waits.length}`);
    waits.push(performance.now() - asked);
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  await importing;
  if ((await api.get('/identity/user/count')) !== count) throw new Error(JSON.stringify(action));
  const result = {
    bytes: file.length,
    seconds: (performance.now() - started) / 1000,
    memory: peakOf(api.pid()) - memory,
    waits,
  };
  await api.stop();
  return result;
}

/** Each call is from another user's extension, is rewritten by a policy, and is routed by the user's group. */
function decisionsAmong(count) {
  const people = new UserIndex([1, 2]);
  for (let id = 0; id < count; id++) {
    const [extension, phone, team] = valuesOf(id);
    people.put({ id, name: `User ${id}`, values: { 1: extension, 2: phone, 3: team } });
  }
  const teams = Array.from({ length: 50 }, (_, team) => team + 1);
  const network = compile(
    make.configuration({
      nodes: [make.node(1)],
      users: new Map([['staff', people]]),
      userGroups: teams.map((id) =>
        make.userGroup(id, {
          dialableId: 2,
          conditions: [{ property: 'Department', propertyId: 3, values: [`Team ${id - 1}`] }],
        }),
      ),
      policyRules: [
        make.policy(1, {
          searches: [{ field: 'SOURCE_URI_USER', propertyIds: [1] }],
          assignments: [{ field: 'SOURCE_URI_USER', propertyIds: [2] }],
        }),
      ],
      routingGroups: [
        make.group(1, {
          rules: teams.map((id) => make.rule(id, { sourceUserGroups: [id], actions: [{ id, nodeId: 1 }] })),
        }),
      ],
    }),
  );
  const now = new Date();
  let next = 0;
  return () => {
    const calls = Array.from({ length: 20_000 }, () =>
      make.call({ sourceUser: valuesOf((next += 7919) % count)[0] }),
    );
    const started = performance.now();
    for (const call of calls)
      if (route(network, call, now).routes.length !== 1)
        throw new Error('A call was not routed by its group.');
    return ((performance.now() - started) * 1000) / calls.length;
  };
}

export async function run() {
  const [small, large] = [await importOf(SIZES[0]), await importOf(SIZES[1])];
  const growth = large.bytes / small.bytes;
  report('import time, 1,000,000 / 100,000 users', large.seconds, small.seconds, 's', growth);
  report('growth of peak memory', large.memory, small.memory, 'MiB', growth);
  report(
    `slowest of ${large.waits.length} writes during the large import (median ${median(large.waits).toFixed(0)} ms)`,
    Math.max(...large.waits),
    1000,
    'ms',
    1,
  );

  const [base, ...others] = await inTurns(9, [1000, ...SIZES].map(decisionsAmong));
  for (const [index, time] of others.entries())
    report(`a decision, ${SIZES[index].toLocaleString('en')} / 1,000 users`, time, base, 'µs', 1.5);
}
