import Fastify, { type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify';
import type { z } from 'zod';
import { API_ROOT } from '../contract/kinds.ts';
import type { Problem } from '../contract/problem.ts';
import type { RefusalCode } from '../contract/refusal.ts';
import {
  requestRoute,
  routeAnswer,
  routeRequest,
  type RouteAnswer,
  type RouteRequest,
} from '../contract/routers/route-request.ts';
import { requestRouteText, routeQuery } from '../contract/routers/route-text.ts';
import { hasExpired } from '../contract/security/api-token.ts';
import type { Credentials } from '../contract/security/sign-in.ts';
import { whyMayNotActFor, type Asker, type Node } from '../contract/topology/node.ts';
import { decode } from '../contract/wire/decode.ts';
import { encode } from '../contract/wire/encode.ts';
import { wirePath } from '../contract/wire/field-path.ts';
import { apiTokenIn, EXPIRED_TOKEN, hashOfToken, UNKNOWN_TOKEN } from '../credentials/api-token.ts';
import { basicCredentialsIn } from '../credentials/basic.ts';
import { isCredentialOf, nodeIdIn } from '../credentials/node-credential.ts';
import { PasswordChecker, waitInWords } from '../credentials/password-checker.ts';
import type { DeviceAccount } from '../engine/replication.ts';
import { textAnswerOf } from '../engine/route-text/answer.ts';
import { NAME_THE_NODE, routeRequestOf } from '../engine/route-text/query.ts';
import { logRequests } from '../http/request-log.ts';
import { cleanForwardedFor, type TrustedProxies } from '../http/trusted-proxies.ts';
import { drainRefusedBodies } from '../http/unread-body.ts';
import type { Log } from '../log/log.ts';
import { RefusalLog, SIGN_IN_REFUSED } from '../log/refusal-log.ts';
import { plainAddress } from '../sip/server.ts';
import type { Replica } from './replica.ts';

export interface HttpOptions {
  readonly replica: Replica;
  readonly log: Log;
  readonly trustProxy?: TrustedProxies;
  readonly route: (request: RouteRequest) => Promise<RouteAnswer>;
  readonly tls: { readonly cert: string; readonly key: string } | undefined;
}

/** A router's own HTTP port. It checks passwords against its snapshot, so it works while the configurator is down. */
export function httpService({ replica, route, tls, log, trustProxy }: HttpOptions): FastifyInstance {
  // Fastify's types tell HTTP from HTTPS servers; nothing here uses the difference.
  const app = Fastify({
    ...(tls && ({ https: tls } as object)),
    trustProxy,
    bodyLimit: 64 * 1024,
    requestTimeout: 30_000,
    forceCloseConnections: true,
  });
  const checker = new PasswordChecker();
  const accountNamed = (userName: string | undefined): DeviceAccount | undefined =>
    replica.accounts.find(({ name }) => name === userName);
  const ownNodeOf = (credentials: Credentials | undefined): Node | undefined => {
    const { view } = replica;
    const node = credentials && view?.network.topology.nodes.get(nodeIdIn(credentials) ?? 0);
    return view && node && isCredentialOf(view.signingKey, node, credentials) ? node : undefined;
  };
  const refusal = (code: RefusalCode, description: string): object => ({ code, description });
  const refusals = new RefusalLog(log, SIGN_IN_REFUSED);

  app.addHook('onClose', (_, done) => {
    refusals.flush();
    done();
  });
  if (trustProxy) cleanForwardedFor(app);
  logRequests(app, log);
  drainRefusedBodies(app);
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', { parseAs: 'string' }, app.getDefaultJsonParser('remove', 'remove'));

  app.get('/healthz', (_, reply) =>
    reply.status(replica.view ? 200 : 503).send({ status: replica.view ? 'ok' : 'starting' }),
  );

  async function challenge(reply: FastifyReply, description: string): Promise<void> {
    await reply
      .status(401)
      .header('www-authenticate', 'Basic realm="Trunkline"')
      .send(refusal('unauthorized', description));
  }

  async function checkToken(token: string, { ip }: FastifyRequest, reply: FastifyReply): Promise<void> {
    const hash = hashOfToken(token);
    const known = replica.tokens.find(({ tokenHash }) => tokenHash === hash);
    if (known && !hasExpired(known, Date.now())) return;
    refusals.add(plainAddress(ip), { by: 'API token' });
    await challenge(reply, known ? EXPIRED_TOKEN : `${UNKNOWN_TOKEN} A router takes only the role Device.`);
  }

  async function onRequest(request: FastifyRequest, reply: FastifyReply): Promise<void> {
    const token = apiTokenIn(request.headers.authorization);
    if (token !== undefined) return checkToken(token, request, reply);
    const credentials = basicCredentialsIn(request.headers.authorization);
    if (ownNodeOf(credentials)) return;
    const account = accountNamed(credentials?.userName);
    const check =
      credentials &&
      (await checker.attempt(
        credentials.userName,
        request.ip,
        async () => (await checker.matches(credentials.password, account?.passwordHash)) || undefined,
      ));
    if (check && !check.found) refusals.add(plainAddress(request.ip), { by: 'password' });
    if (check?.waitSeconds !== undefined)
      await reply
        .status(429)
        .header('retry-after', check.waitSeconds)
        .send(refusal('tooManyRequests', waitInWords(check.waitSeconds)));
    else if (!check?.found)
      await challenge(reply, 'Send the user name and password of an operator with the role Device.');
  }

  const askerOf = ({ headers }: FastifyRequest): Asker => {
    // The user name that comes with a token has not been checked.
    if (apiTokenIn(headers.authorization) !== undefined) return {};
    const credentials = basicCredentialsIn(headers.authorization);
    return { nodeId: ownNodeOf(credentials)?.id, operatorId: accountNamed(credentials?.userName)?.id };
  };
  const whyRefused = (asker: Asker, nodeId: number): string | undefined =>
    whyMayNotActFor(nodeId, replica.view?.network.topology.nodes.get(nodeId), asker);
  const invalid = (schema: z.ZodType, { path, message }: Problem): object =>
    refusal('invalid', `${wirePath(schema, path) || "The request's body"}: ${message}`);

  app.post(API_ROOT + requestRoute.path, { onRequest }, async (request, reply) => {
    const body = decode(routeRequest, request.body);
    if (!body.ok) return reply.status(409).send(invalid(routeRequest, body.problem));
    const reason = whyRefused(askerOf(request), body.value.sourceNodeId);
    if (reason !== undefined) return reply.status(403).send(refusal('forbidden', reason));
    return encode(routeAnswer, await route(body.value));
  });

  app.get(API_ROOT + requestRouteText.path, { onRequest }, async (request, reply) => {
    const query = decode(routeQuery, { ...(request.query as object) });
    if (!query.ok) return reply.status(409).send(invalid(routeQuery, query.problem));
    const asker = askerOf(request);
    const nodeId = query.value.srcNode ?? asker.nodeId;
    if (nodeId === undefined)
      return reply.status(409).send(invalid(routeQuery, { path: ['srcNode'], message: NAME_THE_NODE }));
    const reason = whyRefused(asker, nodeId);
    if (reason !== undefined) return reply.status(403).send(refusal('forbidden', reason));
    const asked = routeRequestOf(query.value, nodeId);
    const { httpStatus, text } = textAnswerOf(query.value.format, asked, await route(asked));
    return reply.status(httpStatus).header('cache-control', 'no-store').send(text);
  });
  return app;
}
