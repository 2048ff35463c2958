import { expect, onTestFinished, test } from 'vitest';
import { mediantLines } from '../sample/report-formats.ts';
import { clientFor, PASSWORD } from '../testing/client.ts';
import { temporaryFolder } from '../testing/configurator.ts';
import { legOf } from '../testing/legs.ts';
import { launch } from '../testing/product.ts';
import { callsOnceThereAre } from '../testing/router.ts';
import { nodeWithPhone } from '../testing/sip.ts';

async function serve(...flags) {
  const args = ['serve', '--empty', '--port', '0', '--sip-port', '0', '--data', temporaryFolder(), ...flags];
  const server = launch(args, { TRUNKLINE_ADMIN_PASSWORD: PASSWORD });
  onTestFinished(async () => void (await server.kill()));
  await server.ready;
  return server;
}

test('the ports for reports are printed, given to the guide and heard, and one that is in use is named', async () => {
  const { printed } = await serve('--cdr-port', '0', '--accounting-port', '0', '--trap-port', '0');
  const [cdr, accounting] = [/CDRs: \S+:(\d+)/, /accounting: \S+:(\d+)/].map(
    (line) => line.exec(printed.stdout)[1],
  );
  const api = clientFor(/http:\S+/.exec(printed.stdout)[0]);
  expect(printed.stdout).toContain(`SNMP traps: 127.0.0.1:${(await api.get('/ext/snmp/engine')).trapPort} `);
  const node = await nodeWithPhone(api, 'SBC', undefined, { platform: 'MEDIANT' });
  expect(JSON.stringify(await api.get(`/ext/node/${node.id}/setup`))).toContain(cdr);
  node.send(Number(cdr), mediantLines(legOf())[0]);
  await callsOnceThereAre(api, 1);

  const second = await serve('--accounting-port', accounting);
  expect((await second.exited)[0]).toBe(1);
  expect(second.printed.stderr).toContain('Choose another with --accounting-port.');
});
