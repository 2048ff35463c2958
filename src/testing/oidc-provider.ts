import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { text } from 'node:stream/consumers';
import Provider from 'oidc-provider';

const accounts = {
  ada: { roles: ['Voice.Read', 'Voice.Admin'] },
  otto: { roles: 'Voice.Night' },
  nora: { roles: ['Sales', 'Canteen'] },
  admin: { roles: ['Voice.Read'] },
};

const signingKey = generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' });

/**
 * oidc-provider on loopback, with a page that asks only for an account's name. To a browser `localhost` is another
 * site than the console's 127.0.0.1. With `usesUserInfo`, the ID token has no name and no roles.
 */
export async function startProvider(consoleUrl, { tls = undefined, usesUserInfo = false } = {}) {
  const server = (tls ? createTlsServer(tls) : createServer()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const issuer = `${tls ? 'https://127.0.0.1' : 'http://localhost'}:${server.address().port}`;
  const client = { clientId: 'trunkline', clientSecret: 's3cret~of.the_client' };
  const provider = new Provider(issuer, {
    clients: [
      {
        client_id: client.clientId,
        client_secret: client.clientSecret,
        redirect_uris: [`${consoleUrl}/login/sso`],
      },
    ],
    jwks: { keys: [signingKey] },
    cookies: { keys: ['for tests'] },
    claims: { profile: ['preferred_username'], email: ['email'], roles: ['roles'] },
    conformIdTokenClaims: usesUserInfo,
    pkce: { required: () => true },
    features: { devInteractions: { enabled: false } },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    findAccount: (_, sub) => ({
      accountId: sub,
      claims: () => ({ sub, preferred_username: sub, ...accounts[sub] }),
    }),
    async loadExistingGrant({ oidc }) {
      const grant = new provider.Grant({ clientId: client.clientId, accountId: oidc.session.accountId });
      grant.addOIDCScope('openid profile email roles');
      await grant.save();
      return grant;
    },
  });
  const answer = provider.callback();
  server.on('request', async (request, response) => {
    if (request.url === '/favicon.ico') return response.writeHead(204).end();
    if (!request.url.startsWith('/interaction/')) return answer(request, response);
    if (request.method === 'GET')
      return response
        .writeHead(200, { 'content-type': 'text/html' })
        .end('<form method="post"><label>Account <input name="account"></label></form>');
    const accountId = new URLSearchParams(await text(request)).get('account');
    await provider.interactionFinished(request, response, { login: { accountId } });
  });

  return {
    settings: {
      enabled: true,
      issuer,
      ...client,
      roles: [
        { value: 'Voice.Read', role: 'MONITOR' },
        { value: 'Voice.Admin', role: 'ADMIN' },
        { value: 'Voice.Night', role: 'OPERATOR' },
      ],
    },
    /** Each code that is issued from now on has run out by the time that it is redeemed. */
    expireCodes() {
      provider.on('authorization_code.saved', async (code) => {
        const { adapter } = provider.AuthorizationCode;
        await adapter.upsert(code.jti, { ...(await adapter.find(code.jti)), exp: 1 }, 60);
      });
    },
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}
