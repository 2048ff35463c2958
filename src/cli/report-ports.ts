import type { Traps } from '../configurator/modules/traps/index.ts';
import type { CallReports } from '../configurator/telemetry/call-reports/index.ts';
import { hostPortOf } from '../sip/transport.ts';
import { attempt } from './failure.ts';

export interface ReportFlags {
  readonly host: string;
  readonly cdrPort?: number;
  readonly accountingPort?: number;
  readonly trapPort?: number;
}

interface Listening {
  readonly ports: { readonly cdr: number | undefined; readonly accounting: number | undefined };
  /** A line for each port that is open. */
  readonly inWords: readonly string[];
}

export async function listenForReports(
  { listenForCdrs, listenForAccounting, listenForTraps }: CallReports & Traps,
  { host, cdrPort, accountingPort, trapPort }: ReportFlags,
): Promise<Listening> {
  const inWords: string[] = [];
  async function open(
    what: string,
    flag: string,
    transports: string,
    listen: typeof listenForCdrs,
    wanted: number | undefined,
  ): Promise<number | undefined> {
    if (wanted === undefined) return undefined;
    const port = await attempt(
      `listen for ${what} on ${host} port ${wanted}`,
      `Choose another with ${flag}.`,
      () => listen({ host, port: wanted }),
    );
    inWords.push(`${what}: ${hostPortOf({ address: host, port })} (${transports})`);
    return port;
  }
  const cdr = await open('CDRs', '--cdr-port', 'UDP and TCP', listenForCdrs, cdrPort);
  const accounting = await open(
    'RADIUS accounting',
    '--accounting-port',
    'UDP',
    listenForAccounting,
    accountingPort,
  );
  await open('SNMP traps', '--trap-port', 'UDP', listenForTraps, trapPort);
  return { ports: { cdr, accounting }, inWords };
}
