import { readFileSync } from 'node:fs';
import { createSecureContext } from 'node:tls';
import type { FastifyInstance } from 'fastify';
import type { Tls } from '../configurator/platform/http/server.ts';
import type { RouterOptions } from '../router/router.ts';
import { hostPortOf } from '../sip/transport.ts';
import { attempt, Failure } from './failure.ts';
import type { LogFlags } from './logging.ts';

/** The flags that `serve` and `router` share. `console` has all but those for SIP. */
export interface ListenFlags extends LogFlags {
  readonly host: string;
  readonly port: number;
  readonly sipPort?: number;
  readonly sipTlsPort?: number;
  readonly tlsCert?: string;
  readonly tlsKey?: string;
  readonly trustProxy?: string[];
}

export const SIP_PORT = 5060;

export async function readTls({ tlsCert, tlsKey, sipTlsPort }: ListenFlags): Promise<Tls | undefined> {
  if (tlsCert === undefined && tlsKey === undefined && sipTlsPort === undefined) return undefined;
  if (tlsCert === undefined || tlsKey === undefined)
    throw new Failure(
      `${sipTlsPort === undefined ? 'HTTPS' : 'SIP over TLS'} needs both --tls-cert and --tls-key.`,
    );
  return attempt(`use the certificate ${tlsCert} with the key ${tlsKey}`, 'Both must be PEM files.', () => {
    const tls = { cert: readFileSync(tlsCert), key: readFileSync(tlsKey) };
    createSecureContext(tls);
    return tls;
  });
}

/** Gives the address that it listens at. */
export function listenOn(app: FastifyInstance, { host, port }: ListenFlags): Promise<string> {
  return attempt(`listen on ${host} port ${port}`, 'Choose another with --host or --port.', () =>
    app.listen({ host, port }),
  );
}

export function sipOptionsOf(
  { host, sipPort = SIP_PORT, sipTlsPort }: ListenFlags,
  tls: Tls | undefined,
): Pick<RouterOptions, 'host' | 'sipPort' | 'tls'> {
  return {
    host,
    sipPort,
    tls: tls && {
      port: sipTlsPort ?? (sipPort === 0 ? 0 : sipPort + 1),
      cert: tls.cert.toString(),
      key: tls.key.toString(),
    },
  };
}

export function sipInWords(
  host: string,
  { sipPort, tlsPort }: { readonly sipPort: number; readonly tlsPort: number | undefined },
): string {
  return `SIP: ${hostPortOf({ address: host, port: sipPort })} (UDP and TCP)${tlsPort === undefined ? '' : `, ${hostPortOf({ address: host, port: tlsPort })} (TLS)`}`;
}
