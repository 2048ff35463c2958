import { readFile } from 'node:fs/promises';
import { Agent } from 'node:https';
import { createSecureContext, rootCertificates, type ConnectionOptions } from 'node:tls';
import type { ChangeFeed } from '../changes/feed.ts';
import type { Database } from '../database/database.ts';
import { rowsById } from '../database/rows.ts';
import { readCertificates } from './certificates.ts';

/** For a TLS socket or an HTTPS request. The agent's connections were all made under these same settings. */
export type TlsTrustOptions = ConnectionOptions & { readonly agent: Agent };

/** What every outgoing TLS connection trusts: the system's authorities and the certificate store, as the settings say. */
export class Trust {
  readonly #db: Database;
  #options: Promise<TlsTrustOptions> | undefined;

  constructor(db: Database, feed: ChangeFeed) {
    this.#db = db;
    feed.subscribe(({ transitions }) => {
      if (transitions.some(({ subject: { kind } }) => kind === 'certificate' || kind === 'securitySettings'))
        this.#options = undefined;
    });
  }

  /** A server that has a certificate of its own in its settings is trusted by that one alone. */
  async options(ownCertificate = ''): Promise<TlsTrustOptions> {
    const options = await (this.#options ??= this.#read()).catch((error: unknown) => {
      // Or one failure of the database would stay until a certificate or a setting changed.
      this.#options = undefined;
      throw error;
    });
    if (ownCertificate === '') return options;
    return {
      ...options,
      secureContext: contextOf(readCertificates(ownCertificate, ['certificate']).map(String)),
    };
  }

  async #read(): Promise<TlsTrustOptions> {
    const [settings] = await rowsById(this.#db, 'securitySettings');
    const stored = (await rowsById(this.#db, 'certificate')).flatMap(({ value }) =>
      readCertificates(value, []).map(String),
    );
    return {
      agent: new Agent({ keepAlive: true, timeout: 10_000 }),
      rejectUnauthorized: settings?.verifiesCertificates,
      ...(!settings?.verifiesNames && { checkServerIdentity: () => undefined }),
      ...(stored.length > 0 && { secureContext: contextOf([...(await defaultAuthorities()), ...stored]) }),
    };
  }
}

/** Node.js drops all of these from a connection that is given authorities of its own. */
async function defaultAuthorities(): Promise<string[]> {
  const file = process.env.NODE_EXTRA_CA_CERTS;
  // Node.js has already warned of a file that it cannot read.
  const extra = file ? await readFile(file, 'utf8').catch(() => '') : '';
  return extra === '' ? [...rootCertificates] : [...rootCertificates, extra];
}

/** Each is trusted whether it is an authority or a server's own. */
function contextOf(ca: string[]): ConnectionOptions['secureContext'] {
  return createSecureContext({ ca, allowPartialTrustChain: true });
}
