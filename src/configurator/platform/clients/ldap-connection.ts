/** A connection to a directory: plain, LDAPS, or StartTLS (RFC 4511, section 4.14). */
import { connect, type Socket } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { Client } from 'ldapts';
import { hostPortOf, serverNameOf } from '../../../sip/transport.ts';
import type { Trust } from './trust.ts';

const LONGEST_CONNECT_MS = 10_000;

export interface LdapAddress {
  readonly host: string;
  readonly port: number;
  readonly usesTls: boolean;
  readonly usesStartTls: boolean;
  readonly certificate: string;
  readonly trust: Trust;
  readonly timeoutMs: number;
}

interface Connection {
  readonly client: Client;
  /** If there is one, it must succeed before anything else is sent. */
  readonly startTls?: () => Promise<void>;
  readonly close: () => Promise<void>;
}

export async function ldapConnection(address: LdapAddress): Promise<Connection> {
  const { host, port, usesTls, usesStartTls, certificate, trust, timeoutMs } = address;
  const tls =
    usesTls || usesStartTls
      ? { ...(await trust.options(certificate)), host, servername: serverNameOf(host) }
      : undefined;
  const options = {
    url: `${usesTls ? 'ldaps' : 'ldap'}://${hostPortOf({ address: host, port })}`,
    timeout: timeoutMs,
    connectTimeout: Math.min(timeoutMs, LONGEST_CONNECT_MS),
  };
  if (usesTls || !usesStartTls) {
    // A connection that is made again must be signed in again, or it would see fewer users without any error.
    const client = new Client({ ...options, tlsOptions: tls, autoRebind: true });
    return { client, close: () => client.unbind().catch(() => undefined) };
  }

  let socket: Socket | undefined;
  let isEncrypted = false;
  const client = new Client({
    ...options,
    createConnection() {
      // ldapts would go on in plain text on a second connection.
      if (socket) throw new Error('the connection was closed');
      return (socket = connect(port, host));
    },
  });
  return {
    client,
    async startTls() {
      // ldapts sets no limit on the handshake.
      const limit = delay(options.connectTimeout, false, { ref: false });
      isEncrypted = await Promise.race([client.startTLS(tls).then(() => true), limit]);
      if (!isEncrypted) throw new Error('the handshake timed out');
    },
    async close() {
      // ldapts does not notice that such a connection has closed, and would wait for it.
      if (isEncrypted && !socket?.destroyed) await client.unbind().catch(() => undefined);
      socket?.destroy();
    },
  };
}
