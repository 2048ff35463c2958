import { isIP } from 'node:net';
import type { FastifyInstance } from 'fastify';

/** The addresses and ranges whose `X-Forwarded-*` headers count. */
export type TrustedProxies = string[] | undefined;

/** Some proxies add the client's port, which would give each connection its own count of wrong passwords. */
function withoutPort(entry: string): string {
  return entry.trim().replace(/^(?:\[(.+)\]|([\d.]+))(?::\d+)?$/, '$1$2');
}

/** Fastify takes any text in `X-Forwarded-For` for an address. This keeps the addresses after the last entry that is none. */
export function cleanForwardedFor(app: FastifyInstance): void {
  app.addHook('onRequest', ({ raw: { headers } }, _, done) => {
    const entries = String(headers['x-forwarded-for'] ?? '')
      .split(',')
      .map(withoutPort);
    headers['x-forwarded-for'] = entries
      .slice(entries.findLastIndex((entry) => isIP(entry) === 0) + 1)
      .join(',');
    done();
  });
}
