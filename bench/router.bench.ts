/** INVITEs a second over UDP, beside Kamailio's drouting. Both hold the real prefix list, and each sends it to the same trunks. */
import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { attributeGroupStore } from '../src/configurator/modules/routing/attribute-groups.ts';
import { groupStore } from '../src/configurator/modules/routing/groups.ts';
import { ruleStore } from '../src/configurator/modules/routing/rules.ts';
import { nodeStore } from '../src/configurator/modules/topology/nodes.ts';
import { peerConnectionStore } from '../src/configurator/modules/topology/peer-connections.ts';
import { applyChange, OBSERVED } from '../src/configurator/platform/changes/change.ts';
import { createFrom } from '../src/configurator/platform/resources/store.ts';
import { groupBy } from '../src/contract/collections.ts';
import { bindUdp } from '../src/sip/server.ts';
import { freePort } from '../src/testing/free-port.ts';
import { startKamailio } from '../src/testing/kamailio.ts';
import { inStorage, startProduct } from '../src/testing/product.ts';
import { seeded } from '../src/testing/random.ts';
import { sipRequest } from '../src/testing/sip.ts';
import { inTurns, median, report } from './measuring.ts';
import { realPrefixes } from './real-prefixes.ts';

const TRUNKS = 100;
const IN_FLIGHT = 64;
const CALLS_PER_TURN = 60_000;

const prefixes = realPrefixes();

/** By the first two digits, so that the first rule to match and the longest prefix agree. */
const trunkOf = (prefix) => Number(prefix.slice(1, 3)) % TRUNKS;

async function startTrunkline(port) {
  const product = await startProduct(['--empty'], (storage) =>
    applyChange(storage, OBSERVED, async (change) => {
      const node = await createFrom(change, nodeStore, {
        name: 'SBC',
        routingInterfaces: [{ name: 'Core', address: '127.0.0.1', udpPort: port }],
      });
      const group = await createFrom(change, groupStore, { name: 'All' });
      for (const [trunk, values] of groupBy(prefixes, trunkOf)) {
        const name = `Trunk ${trunk}`;
        const { id } = await createFrom(change, peerConnectionStore, {
          name,
          nodeId: node.id,
          address: `192.0.2.${trunk + 1}`,
        });
        const list = await createFrom(change, attributeGroupStore, { name, values });
        await createFrom(change, ruleStore, {
          name,
          groupId: group.id,
          destination: { attributeGroups: [list.id] },
          actions: [{ peerConnectionId: id }],
        });
      }
    }),
  );
  await product.put('/configuration/calls', { limit: 10_000_000 });
  return product;
}

async function startDrouting(folder) {
  const table = (name, heading, rows: string[] = []) =>
    writeFileSync(join(folder, name), [heading, ...rows, ''].join('\n'));
  table('version', 'id(int,auto) table_name(string) table_version(int)', [
    '1:dr_gateways:3',
    '2:dr_rules:3',
    '3:dr_gw_lists:1',
    '4:dr_groups:2',
  ]);
  table(
    'dr_gateways',
    'gwid(int,auto) type(int) address(string) strip(int) pri_prefix(string,null) attrs(string,null) description(string,null)',
    Array.from({ length: TRUNKS }, (_, trunk) => `${trunk + 1}:0:192.0.2.${trunk + 1}:0:::`),
  );
  table(
    'dr_rules',
    'ruleid(int,auto) groupid(string) prefix(string) timerec(string) priority(int) routeid(string) gwlist(string) description(string,null)',
    prefixes.map((prefix, index) => `${index + 1}:1:${prefix}:20000101T000000:0:0:${trunkOf(prefix) + 1}:`),
  );
  table('dr_gw_lists', 'id(int,auto) gwlist(string) description(string,null)');
  table('dr_groups', 'id(int,auto) username(string) domain(string) groupid(int) description(string,null)');
  const modules = ['db_text', 'tm', 'sl', 'pv', 'textops', 'drouting'].map(
    (name) => `loadmodule "${name}.so"`,
  );
  table('kamailio.cfg', 'dns = no', [
    'auto_aliases = no',
    ...modules,
    `modparam("drouting", "db_url", "text://${folder}")`,
    'modparam("drouting", "force_dns", 0)',
    `modparam("db_text", "max_result_rows", ${prefixes.length + 1})`,
    `modparam("drouting", "fetch_rows", ${prefixes.length + 1})`,
    'request_route { if (is_method("INVITE") && do_routing("1")) sl_send_reply("302", "Moved Temporarily"); else sl_send_reply("404", "Not Found"); }',
  ]);
  const port = await freePort();
  return {
    port,
    ...(await startKamailio(join(folder, 'kamailio.cfg'), port, ['-m', '1024', '-M', '1024'], folder)),
  };
}

let sent = 0;

/** Keeps a window of INVITEs in flight, each a new call to a prefix drawn from the whole list. Gives microseconds for a call. */
async function turn(phone, port) {
  const { pick } = seeded(sent);
  const dialled = Array.from({ length: CALLS_PER_TURN }, () => `${pick(prefixes)}1234`);
  const headers = { 'Max-Forwards': 70, Contact: `<sip:200@127.0.0.1:${phone.port}>`, 'User-Agent': 'bench' };
  const requests = dialled.map((to) =>
    Buffer.from(
      sipRequest({
        to,
        port: phone.port,
        id: `${(sent++).toString(36)}-${randomBytes(8).toString('hex')}`,
        headers,
      }),
    ),
  );
  let [next, answered] = [0, 0];
  const send = () => phone.socket.send(requests[next++], port, '127.0.0.1');
  const began = performance.now();
  await new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`${next - answered} INVITEs were lost.`)), 60_000);
    phone.socket.on('message', (bytes) => {
      const isWrong = bytes[8] !== 51 || (answered % 100 === 0 && !isToItsTrunk(String(bytes)));
      if (isWrong) reject(new Error(`A wrong answer:\n${bytes}`));
      if (++answered === CALLS_PER_TURN) resolve(clearTimeout(timer));
      else if (next < CALLS_PER_TURN) send();
    });
    while (next < IN_FLIGHT) send();
  });
  const took = performance.now() - began;
  phone.socket.removeAllListeners('message');
  return (took * 1000) / CALLS_PER_TURN;
}

function isToItsTrunk(response) {
  const [, user, trunk] = /^Contact: <?sip:(.*)@192\.0\.2\.(\d+)/m.exec(response) ?? [];
  return user !== undefined && trunkOf(user) + 1 === Number(trunk);
}

export async function run() {
  const folder = mkdtempSync(join(tmpdir(), 'trunkline-'));
  const socket = (await bindUdp('127.0.0.1', 0)).unref();
  const phone = { socket, port: socket.address().port };
  const [kamailio, product] = [await startDrouting(folder), await startTrunkline(phone.port)];
  let [placed, recorded] = [0, 0];
  const lags = [];
  const ours = (enabled) => async () => {
    await product.put('/configuration/calls', { enabled });
    await sleep(1000);
    const time = await turn(phone, product.sipPort);
    const ended = performance.now();
    placed += CALLS_PER_TURN;
    while (Number(/^trunkline_calls_total (\d+)/m.exec(await product.get('/ext/metrics'))[1]) < placed)
      await sleep(50);
    if (enabled) lags.push(performance.now() - ended);
    if (enabled) recorded += CALLS_PER_TURN;
    return time;
  };
  try {
    const [theirs, off, on] = await inTurns(5, [() => turn(phone, kamailio.port), ours(false), ours(true)]);
    const rate = (time) => Math.round(1e6 / time).toLocaleString('en');
    console.log(
      `  INVITEs a second with ${prefixes.length.toLocaleString('en')} prefixes: Kamailio ${rate(theirs)}, records off ${rate(off)}, records on ${rate(on)}`,
    );
    report('time for a call, records off / Kamailio', off, theirs, 'µs', 1);
    report('time for a call, records on / Kamailio', on, theirs, 'µs', 1 / 0.7);
    await product.kill();
    await inStorage(product.folder, async ({ callDb: db }) => {
      const { count } = await db.selectFrom('call').select(db.fn.countAll().as('count')).executeTakeFirst();
      console.log(
        `  ${count.toLocaleString('en')} of ${recorded.toLocaleString('en')} records were stored, the last of a turn ${(median(lags) / 1000).toFixed(1)} s after its end`,
      );
      if (count !== recorded) process.exitCode = 1;
    });
  } finally {
    kamailio.stop();
    await product.stop();
    rmSync(folder, { recursive: true });
  }
}
