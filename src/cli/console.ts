import { createRelay } from '../relay/relay.ts';
import { consoleFolder } from './installation.ts';
import { listenOn, readTls, type ListenFlags } from './listening.ts';
import { openLog, runUntilSignal } from './logging.ts';
import { readAuthority, serverAddress } from './other-server.ts';

interface ConsoleFlags extends ListenFlags {
  readonly upstream: string;
  readonly upstreamCa?: string;
}

export async function consoleCommand(flags: ConsoleFlags): Promise<void> {
  const log = openLog(flags);
  const upstream = {
    url: new URL(serverAddress('--upstream', flags.upstream)),
    ca: await readAuthority(flags.upstreamCa),
  };
  const app = await createRelay({
    upstream,
    consoleFolder,
    log,
    tls: await readTls(flags),
    trustProxy: flags.trustProxy,
  });
  const url = await listenOn(app, flags);
  runUntilSignal(log, { command: 'console', url }, () => app.close());
  console.log(`The console for ${upstream.url.host} is running at ${url}`);
}
