import { createRelay } from '../relay/relay.ts';
import { consoleFolder } from './installation.ts';
import { listenOn, onStopSignal, readTls, type ListenFlags } from './listening.ts';
import { readAuthority, serverAddress } from './other-server.ts';

interface ConsoleFlags extends ListenFlags {
  readonly upstream: string;
  readonly upstreamCa?: string;
}

export async function consoleCommand(flags: ConsoleFlags): Promise<void> {
  const upstream = {
    url: new URL(serverAddress('--upstream', flags.upstream)),
    ca: await readAuthority(flags.upstreamCa),
  };
  const logger = { level: 'warn', stream: process.stderr };
  const app = await createRelay({ upstream, consoleFolder, logger, tls: await readTls(flags) });
  const url = await listenOn(app, flags);
  console.log(`The console for ${upstream.url.host} is running at ${url}`);
  onStopSignal(() => app.close());
}
