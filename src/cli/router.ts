import { quoted } from '../contract/wording.ts';
import { API_TOKEN_PREFIX, isApiToken } from '../credentials/api-token.ts';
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

function authorizationFor(userName: string): string {
  const { TRUNKLINE_TOKEN: token, TRUNKLINE_PASSWORD: password } = process.env;
  if (token && !isApiToken(token))
    throw new Failure(`TRUNKLINE_TOKEN is not a whole API token. One starts with ${API_TOKEN_PREFIX}.`);
  if (token) return `Bearer ${token}`;
  if (password) return basicHeaderOf({ userName, password });
  throw new Failure(
    `Set TRUNKLINE_PASSWORD to the password of ${quoted(userName)}, an operator with the role Router. Or set TRUNKLINE_TOKEN to an API token with that role.`,
  );
}

export async function routerCommand(flags: RouterFlags): Promise<void> {
  const { host, port, name, data, user, configuratorCa, trustProxy } = flags;
  const log = openLog(flags);
  const url = serverAddress('--configurator', flags.configurator);
  const authorization = authorizationFor(user);
  const ca = await readAuthority(configuratorCa);
  const configurator = { url, authorization, ca };
  const sip = sipOptionsOf(flags, await readTls(flags));
  await claimDataFolder(data);

  const router = await attempt(
    `start a router on ${host}`,
    'Check --host, --port, --sip-port and --data.',
    () => startRouter({ ...sip, name, port, configurator, folder: data, trustProxy }, log),
  );
  const ownUrl = `${sip.tls ? 'https' : 'http'}://${hostPortOf({ address: host, port: router.port })}`;
  runUntilSignal(log, { command: 'router', url: ownUrl, sipPort: router.sipPort }, router.stop);
  console.log(`Router ${quoted(name)} is running at ${ownUrl}\n${sipInWords(host, router)}`);
}
