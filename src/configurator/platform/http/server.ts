import compress from '@fastify/compress';
import cookie from '@fastify/cookie';
import helmet from '@fastify/helmet';
import Fastify, { type FastifyInstance, type FastifyRequest } from 'fastify';
import { API_ROOT, pathOf } from '../../../contract/kinds.ts';
import { MEBIBYTE } from '../../../contract/operation.ts';
import { getMetrics } from '../../../contract/statistics/report.ts';
import { parseJson } from '../../../engine/parse-json.ts';
import { fastifyLogger, logRequests } from '../../../http/request-log.ts';
import { cleanForwardedFor, type TrustedProxies } from '../../../http/trusted-proxies.ts';
import { drainRefusedBodies } from '../../../http/unread-body.ts';
import type { Log } from '../../../log/log.ts';
import { finished } from '../in-steps.ts';
import { Refusal } from '../refusal.ts';
import { sendError } from './errors.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** The body is left as it came. */
    takesFile?: boolean;
  }
}

export interface Tls {
  readonly cert: Buffer;
  readonly key: Buffer;
}

export interface ServerOptions {
  readonly tls?: Tls | undefined;
  /** It serves another's API, and takes no path for another. */
  readonly keepsPaths?: boolean;
  readonly trustProxy?: TrustedProxies;
  readonly log: Log;
}

/** The guide prints some paths in more ways than one, and Prometheus looks for its own at the root. */
const otherPaths: readonly (readonly [RegExp, string])[] = [
  [/^\/ARM\/externals\//, '/externals/'],
  [/^\/ARM\/v1\/(security\/credential|credentials\/operator)\b/, pathOf('credential')],
  [/^\/metrics$/, getMetrics.path],
];

/** An HTTP server with everything that is the same for each route, and no route yet. */
export async function createServer({
  tls,
  log,
  keepsPaths,
  trustProxy,
}: ServerOptions): Promise<FastifyInstance> {
  const app = Fastify({
    // Fastify's types tell HTTP from HTTPS servers; nothing here uses the difference.
    ...(tls && ({ https: tls } as object)),
    loggerInstance: fastifyLogger(log),
    trustProxy,
    bodyLimit: MEBIBYTE,
    requestTimeout: 120_000,
    routerOptions: { ignoreTrailingSlash: true, ignoreDuplicateSlashes: true, maxParamLength: 1000 },
    rewriteUrl: ({ url = '/', method }) =>
      keepsPaths || (method === 'PUT' && url.startsWith(`${API_ROOT}/credentials/operator/`))
        ? url
        : otherPaths.reduce((path, [other, own]) => path.replace(other, API_ROOT + own), url),
    frameworkErrors: (error, request, reply) => {
      sendError(log, error, request, reply);
    },
  });
  app.setErrorHandler((error, request, reply) => {
    sendError(log, error, request, reply);
  });
  if (trustProxy) cleanForwardedFor(app);
  logRequests(app, log);
  readBodiesAsJson(app);
  await app.register(cookie);
  drainRefusedBodies(app);
  await app.register(compress, { encodings: ['gzip'], globalDecompression: false });
  await app.register(helmet, {
    hsts: tls !== undefined,
    referrerPolicy: { policy: 'same-origin' },
    // Right for the API and for files. The console's page sets a policy of its own.
    contentSecurityPolicy: {
      useDefaults: false,
      directives: { defaultSrc: ["'none'"], frameAncestors: ["'none'"] },
    },
  });
  return app;
}

/** Whatever its content type says: `curl -d` calls JSON a form, and some scripts send no type. */
function readBodiesAsJson(app: FastifyInstance): void {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', { parseAs: 'buffer' }, async (request: FastifyRequest, bytes: Buffer) => {
    if (request.routeOptions.config.takesFile) return bytes;
    try {
      const text = new TextDecoder('utf-8', { fatal: true }).decode(bytes);
      return text.trim() === '' ? undefined : await finished(parseJson(text));
    } catch (error) {
      // The parser's own message quotes the body, which may hold a password.
      const place = /at position \d+/.exec(String(error))?.[0];
      const cause = error instanceof SyntaxError ? `JSON${place ? `: see the text ${place}` : ''}` : 'UTF-8';
      throw new Refusal('invalid', `The request's body is not valid ${cause}.`);
    }
  });
}

/** An operation's path, as Fastify writes it. */
export function routeOf(path: string): string {
  return API_ROOT + path.replace(/\{(\w+)\}/g, ':$1');
}
