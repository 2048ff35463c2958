import { quoted } from '../contract/wording.ts';
import { basicHeaderOf } from '../credentials/basic.ts';
import { startRouter } from '../router/router.ts';
import { hostPortOf } from '../sip/transport.ts';
import { claimDataFolder } from './data-folder.ts';
import { attempt, Failure } from './failure.ts';
import { readTls, sipInWords, sipOptionsOf, type ListenFlags } from './listening.ts';
import { openLog, runUntilSignal } from './logging.ts';
import { readAuthority, serverAddress } from './other-server.ts';

interface RouterFlags extends ListenFlags {
  readonly configurator: string;
  readonly configuratorCa?: string;
  readonly name: string;
  readonly user: string;
  readonly data: string;
}

export async function routerCommand(flags: RouterFlags): Promise<void> {
  const { host, port, name, data, user, configuratorCa } = flags;
  const log = openLog(flags);
  const url = serverAddress('--configurator', flags.configurator);
  const password = process.env.TRUNKLINE_PASSWORD;
  if (!password)
    throw new Failure(
      `Set TRUNKLINE_PASSWORD to the password of ${quoted(user)}, an operator with the role Router.`,
    );
  const ca = await readAuthority(configuratorCa);
  const configurator = {
    url,
    authorization: basicHeaderOf({ userName: user, password }),
    ca,
  };
  const sip = sipOptionsOf(flags, await readTls(flags));
  await claimDataFolder(data);

  const router = await attempt(
    `start a router on ${host}`,
    'Check --host, --port, --sip-port and --data.',
    () => startRouter({ ...sip, name, port, configurator, folder: data }, log),
  );
  const ownUrl = `${sip.tls ? 'https' : 'http'}://${hostPortOf({ address: host, port: router.port })}`;
  runUntilSignal(log, { command: 'router', url: ownUrl, sipPort: router.sipPort }, router.stop);
  console.log(`Router ${quoted(name)} is running at ${ownUrl}\n${sipInWords(host, router)}`);
}
