import { readFileSync } from 'node:fs';
import { quoted } from '../contract/wording.ts';
import { basicHeaderOf } from '../credentials/basic.ts';
import { startRouter } from '../router/router.ts';
import { hostPortOf } from '../sip/transport.ts';
import { attempt, Failure } from './failure.ts';
import { onStopSignal, readTls, sipInWords, sipOptionsOf, type ListenFlags } from './listening.ts';

interface RouterFlags extends ListenFlags {
  readonly configurator: string;
  readonly configuratorCa?: string;
  readonly name: string;
  readonly user: string;
  readonly data: string;
}

export async function routerCommand(flags: RouterFlags): Promise<void> {
  const { host, port, name, data, user, configuratorCa } = flags;
  const url = URL.canParse(flags.configurator) ? new URL(flags.configurator) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    throw new Failure('--configurator must be an address such as https://trunkline.example.com:8080.');
  const password = process.env.TRUNKLINE_PASSWORD;
  if (!password)
    throw new Failure(
      `Set TRUNKLINE_PASSWORD to the password of ${quoted(user)}, an operator with the role Router.`,
    );
  const ca =
    configuratorCa === undefined
      ? undefined
      : await attempt(`read ${configuratorCa}`, 'It must be a PEM file.', () =>
          readFileSync(configuratorCa, 'utf8'),
        );
  const configurator = {
    url: url.origin + url.pathname.replace(/(\/ARM\/v1)?\/*$/, ''),
    authorization: basicHeaderOf({ userName: user, password }),
    ca,
  };
  const sip = sipOptionsOf(flags, await readTls(flags));

  const router = await attempt(
    `start a router on ${host}`,
    'Check --host, --port, --sip-port and --data.',
    () =>
      startRouter({ ...sip, name, port, configurator, folder: data }, (message) => console.error(message)),
  );
  console.log(
    `Router ${quoted(name)} is running at ${sip.tls ? 'https' : 'http'}://${hostPortOf({ address: host, port: router.port })}\n${sipInWords(host, router)}`,
  );
  onStopSignal(router.stop);
}
