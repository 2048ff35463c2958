/** Talks to the OpenID Connect provider. It loads openid-client, so import it only when it is needed. */
import * as client from 'openid-client';
import { z } from 'zod';
import { isLoopback, type OidcSignIn } from '../../../../contract/security/oidc.ts';
import { counted, quoted } from '../../../../contract/wording.ts';
import { fetchFrom, HttpFault, jsonIn, type HttpAnswer } from '../../../platform/clients/http-client.ts';
import type { Trust } from '../../../platform/clients/trust.ts';
import { invalid } from '../../../platform/refusal.ts';
import { newToken } from '../sessions.ts';
import type { Attempt } from './attempts.ts';
import { hasGroupsOverage, printable, valuesOf, type Claims } from './claims.ts';

const LIMITS = { timeoutMs: 8000, mostBytes: 1_000_000 };

const metadataSchema = z.looseObject({
  issuer: z.string(),
  authorization_endpoint: z.url(),
  token_endpoint: z.url(),
  jwks_uri: z.url(),
  scopes_supported: z.array(z.string()).optional(),
  token_endpoint_auth_methods_supported: z.array(z.string()).optional(),
});
type Metadata = z.output<typeof metadataSchema>;

/** The `error` of RFC 6749, if the provider sent one. */
function oauthErrorIn(error: unknown): { error?: string; error_description?: string } | undefined {
  if (error instanceof client.WWWAuthenticateChallengeError)
    return { error: 'invalid_client', ...error.cause[0]?.parameters };
  const isProviders =
    error instanceof client.ResponseBodyError || error instanceof client.AuthorizationResponseError;
  return isProviders ? error : undefined;
}

function causeOf(error: unknown): string {
  const said = oauthErrorIn(error);
  if (said)
    return `the provider answered ${said.error ?? ''}${said.error_description ? ` (${said.error_description})` : ''}`;
  if (!(error instanceof Error)) return String(error);
  // openid-client wraps the error that has the detail in a general one.
  return error.cause instanceof Error && !(error instanceof HttpFault) ? causeOf(error.cause) : error.message;
}

/** Turns a failure into a refusal that names the step. */
async function step<Result>(name: string, work: () => Promise<Result> | Result): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw invalid([], `${name} failed: ${printable(causeOf(error), 400)}.`);
  }
}

function documentIn<Value>({ status, body }: HttpAnswer, schema: z.ZodType<Value>, expected: string): Value {
  if (status !== 200) throw new HttpFault(`it answered with status ${status}`);
  return jsonIn(body, schema, expected);
}

const withoutLastSlash = (address: string): string => address.replace(/\/$/, '');

export class Provider {
  readonly #trust: Trust;
  readonly #settings: OidcSignIn;

  constructor(trust: Trust, settings: OidcSignIn) {
    this.#trust = trust;
    this.#settings = settings;
  }

  async authorizationUrl(attempt: Attempt, forcesLogin: boolean): Promise<string> {
    const metadata = await this.#discover();
    // Some providers send a claim only to those who ask for the scope of that name.
    const roleScopes = metadata.scopes_supported?.filter((scope) => scope === this.#settings.roleClaim) ?? [];
    return client.buildAuthorizationUrl(this.#clientOf(metadata), {
      redirect_uri: attempt.redirectUri,
      scope: [...new Set(['openid', 'profile', 'email', ...roleScopes])].join(' '),
      state: attempt.state,
      nonce: attempt.nonce,
      code_challenge: await client.calculatePKCECodeChallenge(attempt.codeVerifier),
      code_challenge_method: 'S256',
      ...(forcesLogin && { prompt: 'login' }),
    }).href;
  }

  /** Redeems the code in the query that the browser came back with. */
  async claimsFor(attempt: Attempt, query: URLSearchParams): Promise<Claims> {
    const configuration = this.#clientOf(await this.#discover());
    const tokens = await step(query.has('error') ? 'Signing in at the provider' : 'Redeeming the code', () =>
      client.authorizationCodeGrant(configuration, new URL(`?${query.toString()}`, attempt.redirectUri), {
        expectedState: attempt.state,
        expectedNonce: attempt.nonce,
        pkceCodeVerifier: attempt.codeVerifier,
      }),
    );
    const claims = tokens.claims();
    if (!claims) throw invalid([], 'Redeeming the code failed: the provider sent no ID token.');
    const { roleClaim } = this.#settings;
    if (valuesOf(claims, roleClaim).length > 0 || hasGroupsOverage(claims, roleClaim)) return claims;
    // UserInfo is optional, and Entra ID's is on a host that may be out of reach. Without it there is no role.
    const more = await client.fetchUserInfo(configuration, tokens.access_token, claims.sub).catch(() => ({}));
    return { ...more, ...claims };
  }

  /** Tries all that can be tried without a person, and says what it found. */
  async test(): Promise<string> {
    const metadata = await this.#discover();
    const { keys } = await step('Reading the keys', async () =>
      documentIn(
        await this.#fetch(metadata.jwks_uri),
        z.object({ keys: z.array(z.looseObject({ kty: z.string() })).min(1) }),
        'a key set with a key in it',
      ),
    );
    // RFC 6749 has the client checked before the code, so `invalid_grant` is the good answer to a made-up one.
    await step('Checking the client ID and secret', () =>
      client
        .genericGrantRequest(this.#clientOf(metadata), 'authorization_code', {
          code: newToken(),
          code_verifier: newToken(),
          redirect_uri: this.#settings.issuer,
        })
        .catch((error: unknown) => {
          if (oauthErrorIn(error)?.error !== 'invalid_grant') throw error;
        }),
    );
    return `The provider answers, has ${counted(keys.length, 'key')}, and did not refuse the client ID and secret. Only a sign-in proves those, the redirect address and the roles.`;
  }

  async #discover(): Promise<Metadata> {
    const issuer = withoutLastSlash(this.#settings.issuer);
    const answer = await step('Reaching the issuer', () =>
      this.#fetch(`${issuer}/.well-known/openid-configuration`),
    );
    const metadata = await step('Discovery', () => {
      const found = documentIn(answer, metadataSchema, 'an OpenID configuration');
      for (const address of [found.authorization_endpoint, found.token_endpoint]) this.#safeUrl(address);
      return found;
    });
    if (withoutLastSlash(metadata.issuer) === issuer) return metadata;
    const named = quoted(printable(metadata.issuer, 300));
    throw invalid([], `Comparing the issuer failed: the provider calls itself ${named}.`);
  }

  #clientOf(metadata: Metadata): client.Configuration {
    const { clientId, clientSecret } = this.#settings;
    // Providers differ in how they decode a secret in HTTP Basic, so the body is used where it may be.
    const authentication = metadata.token_endpoint_auth_methods_supported?.includes('client_secret_post')
      ? client.ClientSecretPost(clientSecret)
      : client.ClientSecretBasic(clientSecret);
    const configuration = new client.Configuration(
      metadata as client.ServerMetadata,
      clientId,
      undefined,
      authentication,
    );
    configuration[client.customFetch] = async (url, { headers, body }) => {
      const form = body instanceof URLSearchParams ? body.toString() : undefined;
      const answer = await this.#fetch(url, headers, form);
      return new Response(new Uint8Array(answer.body), {
        status: answer.status,
        headers: Object.entries(answer.headers).map(([name, value]): [string, string] => [
          name,
          String(value),
        ]),
      });
    };
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- `#safeUrl` decides where plain HTTP may go
    client.allowInsecureRequests(configuration);
    // The ID token's signature is checked too, since the security settings can turn off the check of TLS.
    client.enableNonRepudiationChecks(configuration);
    return configuration;
  }

  #safeUrl(address: string): URL {
    const url = new URL(address);
    const isLocal = url.protocol === 'http:' && isLoopback(url) && isLoopback(new URL(this.#settings.issuer));
    if (url.protocol !== 'https:' && !isLocal) throw new HttpFault(`${quoted(address)} does not use HTTPS`);
    return url;
  }

  async #fetch(address: string, headers: Record<string, string> = {}, body?: string): Promise<HttpAnswer> {
    return fetchFrom(this.#safeUrl(address), {
      ...LIMITS,
      tls: await this.#trust.options(),
      headers,
      ...(body !== undefined && { post: { body, headers } }),
    });
  }
}
