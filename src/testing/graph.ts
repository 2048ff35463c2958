/**
 * Microsoft's token endpoint and Graph's users on loopback, written from the pages "user: delta", "Use delta query to
 * track changes" and "OAuth 2.0 client credentials flow" of learn.microsoft.com.
 */
import { randomUUID } from 'node:crypto';
import { text } from 'node:stream/consumers';
import { startWebServer } from './web-server.ts';

const app = {
  tenantId: 'aaaabbbb-0000-cccc-1111-dddd2222eeee',
  clientId: '00001111-aaaa-2222-bbbb-3333cccc4444',
  clientSecret: 'a~secret+with&signs=',
};

export const graphError = (status, code, message = code, headers = {}) => [
  status,
  { error: { code, message } },
  headers,
];

const loginError = (status, error, description) => [
  status,
  { error, error_description: `${description}\r\nTrace ID: ${randomUUID()}` },
];

/** A property that was never set is left out. */
const selected = (user, select) =>
  Object.fromEntries(
    Object.entries(user).filter(([key]) =>
      ['id', '@removed', ...select].some((one) => one.toLowerCase() === key.toLowerCase()),
    ),
  );

export async function startGraph(cleanUp?) {
  const users = new Map();
  /** Each edit is reported apart, with only what it changed, as Graph is free to do. */
  const changes = [];
  const tokens = new Set();
  /** What each skip token and delta token stands for. */
  const states = new Map();

  function token(path, form) {
    if (path !== `/${app.tenantId}/oauth2/v2.0/token`)
      return loginError(400, 'invalid_request', 'AADSTS90002: Tenant not found.');
    if (form.get('grant_type') !== 'client_credentials')
      return loginError(400, 'unsupported_grant_type', 'AADSTS70003: Unsupported grant type.');
    if (form.get('client_id') !== app.clientId)
      return loginError(400, 'unauthorized_client', 'AADSTS700016: Application not found.');
    if (form.get('client_secret') !== app.clientSecret)
      return loginError(401, 'invalid_client', 'AADSTS7000215: Invalid client secret provided.');
    if (form.get('scope') !== `${url}/.default`)
      return loginError(400, 'invalid_scope', 'AADSTS70011: The scope is not valid.');
    const access_token = randomUUID();
    tokens.add(access_token);
    return [200, { token_type: 'Bearer', expires_in: 3599, access_token }];
  }

  function linkTo(parameter, state) {
    const key = randomUUID();
    states.set(key, state);
    return `${url}/v1.0/users/delta?${parameter}=${key}`;
  }

  function delta(query, firstSelect) {
    const key = query.get('$skiptoken') ?? query.get('$deltatoken');
    const state = key ? states.get(key) : { select: firstSelect, left: structuredClone([...users.values()]) };
    if (!state) return graphError(400, 'syncStateNotFound', 'The delta token is expired.');
    const { select, from, left = changes.slice(from), upTo = changes.length } = state;
    const rest = left.slice(graph.pageSize);
    const link =
      rest.length > 0
        ? { '@odata.nextLink': linkTo('$skiptoken', { select, left: rest, upTo }) }
        : { '@odata.deltaLink': linkTo('$deltatoken', { select, from: upTo }) };
    return [200, { ...link, value: left.slice(0, graph.pageSize).map((user) => selected(user, select)) }];
  }

  function read({ pathname, searchParams }, { authorization = '' }) {
    if (!tokens.has(authorization.replace(/^Bearer /, '')))
      return graphError(401, 'InvalidAuthenticationToken', 'The token is expired.');
    if (!graph.hasConsent)
      return graphError(
        403,
        'Authorization_RequestDenied',
        'Insufficient privileges to complete the operation.',
      );
    const select = searchParams.get('$select')?.split(',') ?? [];
    if (pathname === '/v1.0/users/delta') return delta(searchParams, select);
    const user = users.get(pathname.replace('/v1.0/users/', ''));
    return user ? [200, selected(user, select)] : graphError(404, 'Request_ResourceNotFound');
  }

  const { url, requests } = await startWebServer(async (address, request) => {
    if (request.method === 'POST') {
      const isForm = request.headers['content-type'] === 'application/x-www-form-urlencoded';
      return token(address.pathname, new URLSearchParams(isForm ? await text(request) : ''));
    }
    return (await graph.intercept?.(address)) ?? read(address, request.headers);
  }, cleanUp);

  const graph = {
    requests,
    settings: { ...app, loginUrl: url, graphUrl: url },
    pageSize: 2,
    hasConsent: true,
    /** Sees each request to Graph first, and may answer it. */
    intercept: undefined,
    add(displayName, fields = {}) {
      const user = { id: randomUUID(), displayName, accountEnabled: true, userType: 'Member', ...fields };
      users.set(user.id, user);
      changes.push({ ...user });
      return user.id;
    },
    edit(id, fields) {
      Object.assign(users.get(id), fields);
      changes.push({ id, ...fields });
    },
    remove(id) {
      users.delete(id);
      changes.push({ id, '@removed': { reason: 'changed' } });
    },
    expireTokens: () => tokens.clear(),
    expireLinks: () => states.clear(),
    /** How many rounds have begun with everyone. */
    fullReads: () =>
      requests.filter((one) => one.url.pathname.endsWith('/delta') && one.url.searchParams.has('$select'))
        .length,
  };
  return graph;
}
