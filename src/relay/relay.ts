/** Serves the console in front of someone else's ARM. It keeps sign-ins, and passes the rest on with HTTP Basic. */

import type { IncomingMessage } from 'node:http';
import { text as bodyText } from 'node:stream/consumers';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { z } from 'zod';
import { isFromAnotherSite } from '../configurator/modules/access/index.ts';
import { serveConsole } from '../configurator/platform/http/console-files.ts';
import { createServer, routeOf, type ServerOptions } from '../configurator/platform/http/server.ts';
import { Refusal } from '../configurator/platform/refusal.ts';
import { pick } from '../contract/collections.ts';
import { endpoints } from '../contract/endpoints.ts';
import { LARGEST_USER_FILE } from '../contract/identity/file-repository.ts';
import { API_ROOT } from '../contract/kinds.ts';
import { isExtension, type Operation } from '../contract/operation.ts';
import { ENTRY_HEADER } from '../contract/safety/undo.ts';
import { credentials, getOidcOffer, signedIn, signIn, signOut } from '../contract/security/sign-in.ts';
import { IDLE_HEADER } from '../contract/system.ts';
import { decode } from '../contract/wire/decode.ts';
import { encode } from '../contract/wire/encode.ts';
import { layoutOf } from '../contract/wire/layout.ts';
import { lenientDecode, withoutEnvelope } from '../contract/wire/lenient-decode.ts';
import { basicHeaderOf } from '../credentials/basic.ts';
import { RefusalLog, SIGN_IN_REFUSED } from '../log/refusal-log.ts';
import { mergeUpdate } from './merge-update.ts';
import { SignIns } from './sign-ins.ts';
import { forward, type Upstream } from './upstream.ts';

const COOKIE = 'trunkline-relay';
const USUAL_LIMITS = { sessionHours: 12, inactivityMinutes: 120 };
const HEADERS_UP = ['content-type', 'if-match'];
const HEADERS_DOWN = ['content-type', 'content-disposition', 'etag', 'retry-after', ENTRY_HEADER];

export interface RelayOptions extends ServerOptions {
  readonly upstream: Upstream;
  readonly consoleFolder?: string | undefined;
}

export async function createRelay(options: RelayOptions): Promise<FastifyInstance> {
  const app = await createServer({ ...options, keepsPaths: true });
  const signIns = new SignIns();
  const cookie = { path: API_ROOT, httpOnly: true, sameSite: 'strict', secure: 'auto' } as const;
  const refusals = new RefusalLog(options.log, SIGN_IN_REFUSED);
  const streams = new Set<IncomingMessage>();
  app.addHook('preClose', (done) => {
    for (const stream of streams) stream.destroy();
    refusals.flush();
    done();
  });

  function authorizationOf({ cookies, headers, method }: FastifyRequest): string {
    // Only the server can tell whether a display link's key is good, so no body is read on the strength of one.
    const isDisplay = method === 'GET' && /^bearer /i.test(headers.authorization ?? '');
    const found = isDisplay
      ? headers.authorization
      : signIns.authorizationOf(cookies[COOKIE] ?? '', headers[IDLE_HEADER] === undefined);
    if (found === undefined) throw new Refusal('unauthorized', 'The sign-in has ended. Sign in again.');
    return found;
  }

  function ask(
    request: FastifyRequest,
    reply: FastifyReply,
    method: string,
    body?: Buffer | string,
    authorization = authorizationOf(request),
  ): Promise<IncomingMessage> {
    const clientClosed = new AbortController();
    reply.raw.once('close', () => clientClosed.abort());
    const headers = {
      accept: 'application/json, */*',
      'x-requested-with': 'Trunkline',
      authorization,
      ...(method !== 'GET' && pick(request.headers, HEADERS_UP)),
    };
    return forward(options.upstream, {
      method,
      path: request.url,
      headers: withoutUnset(headers),
      body,
      signal: clientClosed.signal,
    });
  }

  function passOn(reply: FastifyReply, response: IncomingMessage): FastifyReply {
    if (response.headers['content-type']?.startsWith('text/event-stream'))
      streams.add(response.once('close', () => streams.delete(response)));
    return reply
      .status(response.statusCode ?? 502)
      .headers(withoutUnset(pick(response.headers, HEADERS_DOWN)))
      .send(response);
  }

  const guard =
    (needsSignIn: boolean) =>
    (request: FastifyRequest, reply: FastifyReply): Promise<void> => {
      reply.header('cache-control', 'no-store');
      if (isFromAnotherSite(request))
        throw new Refusal('forbidden', 'A page of another site may not call this API.');
      if (/(\/|\\|%2f|%5c)(\.|%2e){2}/i.test(request.url.split('?')[0] ?? ''))
        throw new Refusal('unknownPath', 'The path leaves the API.');
      if (needsSignIn) authorizationOf(request);
      return Promise.resolve();
    };

  app.post(API_ROOT + signIn.path, { onRequest: guard(false) }, async (request, reply) => {
    const given = decode(credentials, request.body);
    if (!given.ok) throw new Refusal('invalid', 'Send a user name and a password.');
    const authorization = basicHeaderOf(given.value);
    const response = await ask(request, reply, 'POST', JSON.stringify(request.body), authorization);
    if (response.statusCode === 401 || response.statusCode === 429)
      refusals.add(request.ip, { by: 'password' });
    if (!succeeded(response)) return passOn(reply, response);
    const text = await bodyText(response);
    const answer = lenientDecode(signedIn, jsonIn(text));
    if (!answer.ok)
      throw new Refusal('upstream', "The server's answer to the sign-in cannot be read. Is it an ARM?");
    const limits = {
      sessionHours: answer.value.sessionHours || USUAL_LIMITS.sessionHours,
      inactivityMinutes: answer.value.inactivityMinutes || USUAL_LIMITS.inactivityMinutes,
    };
    return reply
      .setCookie(COOKIE, signIns.start(authorization, limits), cookie)
      .send(encode(signedIn, { ...answer.value, ...limits }));
  });

  app.post(API_ROOT + signOut.path, { onRequest: guard(false) }, (request, reply) => {
    signIns.end(request.cookies[COOKIE] ?? '');
    return reply.clearCookie(COOKIE, cookie).send();
  });

  // The relay signs in to the server with a password, which single sign-on does not give it.
  app.get(API_ROOT + getOidcOffer.path, { onRequest: guard(false) }, () => ({ enabled: false }));

  for (const { path, body, bodyLimit } of endpoints.filter(isUpdateOfItem)) {
    app.put(routeOf(path), { onRequest: guard(true), bodyLimit }, async (request, reply) => {
      const current = await ask(request, reply, 'GET');
      if (!succeeded(current)) return passOn(reply, current);
      const layout = layoutOf(body);
      const whole = mergeUpdate(
        layout,
        withoutEnvelope(layout, jsonIn(await bodyText(current))),
        request.body,
      );
      return passOn(reply, await ask(request, reply, 'PUT', JSON.stringify(whole)));
    });
  }

  app.all(
    `${API_ROOT}/*`,
    { onRequest: guard(true), bodyLimit: LARGEST_USER_FILE, config: { takesFile: true } },
    async (request, reply) =>
      passOn(reply, await ask(request, reply, request.method, request.body as Buffer | undefined)),
  );

  app.get('/healthz', () => ({ status: 'ok' }));
  await serveConsole(app, options.consoleFolder);
  return app;
}

/** One whose item can be read at the same path. */
function isUpdateOfItem(update: Operation): update is Operation & { body: z.ZodType } {
  const isItsRead = ({ method, path, reply }: Operation): boolean =>
    method === 'GET' && path === update.path && reply !== undefined && layoutOf(reply).type === 'object';
  return (
    update.method === 'PUT' && update.body !== undefined && !isExtension(update) && endpoints.some(isItsRead)
  );
}

function succeeded({ statusCode = 500 }: IncomingMessage): boolean {
  return statusCode < 300;
}

function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new Refusal('upstream', "The server's answer is not JSON.");
  }
}

function withoutUnset<Value>(headers: Record<string, Value | undefined>): Record<string, Value> {
  return Object.fromEntries(
    Object.entries(headers).filter((entry): entry is [string, Value] => entry[1] !== undefined),
  );
}
