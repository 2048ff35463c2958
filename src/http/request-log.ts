import type { FastifyBaseLogger, FastifyInstance } from 'fastify';
import type { Log } from '../log/log.ts';

const LONGEST_PATH = 200;

/** Without the query, which can hold a key or a telephone number. */
export function loggedPath(url: string): string {
  return url.replace(/[?#;][^]*/, '').slice(0, LONGEST_PATH);
}

export function logRequests(app: FastifyInstance, log: Log): void {
  app.addHook('onResponse', ({ method, originalUrl, ip }, { statusCode, elapsedTime }, done) => {
    log.debug(
      { method, path: loggedPath(originalUrl), status: statusCode, ms: Math.round(elapsedTime), address: ip },
      'Answered a request',
    );
    done();
  });
}

/** Fastify's own warnings are about faults in this program, so they count as errors. Its other messages quote whole URLs, and are dropped. */
export function fastifyLogger(log: Log): FastifyBaseLogger {
  const ignore = (): void => undefined;
  function report(first: unknown, second?: unknown): void {
    const err: unknown = first instanceof Object && 'err' in first ? first.err : first;
    const text = typeof second === 'string' ? second.replace(/\?\S+/g, '') : undefined;
    log.error({ err, text }, 'The HTTP server reported a fault');
  }
  const logger: FastifyBaseLogger = {
    level: 'warn',
    fatal: report,
    error: report,
    warn: report,
    info: ignore,
    debug: ignore,
    trace: ignore,
    silent: ignore,
    child: () => logger,
  };
  return logger;
}
