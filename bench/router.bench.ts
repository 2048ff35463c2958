/** INVITEs a second over UDP, beside Kamailio's drouting. Both hold the real prefix list, and each sends it to the same trunks. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from '../src/testing/free-port.ts';
import { startKamailio } from '../src/testing/kamailio.ts';
import { inStorage } from '../src/testing/product.ts';
import {
  CALLS_PER_TURN,
  prefixes,
  startCaller,
  startTrunkline,
  trunkOf,
  TRUNKS,
  turn,
  untilCounted,
} from './invites.ts';
import { inTurns, median, report } from './measuring.ts';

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

export async function run() {
  const folder = mkdtempSync(join(tmpdir(), 'trunkline-'));
  const phone = await startCaller();
  const [kamailio, product] = [await startDrouting(folder), await startTrunkline(phone.port)];
  let [placed, recorded] = [0, 0];
  const lags = [];
  const ours = (enabled) => async () => {
    await product.put('/configuration/calls', { enabled });
    await sleep(1000);
    const time = await turn(phone, product.sipPort);
    const ended = performance.now();
    placed += CALLS_PER_TURN;
    await untilCounted(product, placed);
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
