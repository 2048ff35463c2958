/** Requests to Microsoft Graph as an application, by the client credentials flow. */
import { setTimeout as delay } from 'node:timers/promises';
import { z } from 'zod';
import type { EntraSettings } from '../../../../contract/identity/entra-tenant.ts';
import { MEBIBYTE } from '../../../../contract/operation.ts';
import {
  fetchFrom,
  HttpFault,
  jsonIn,
  retryAfterMs,
  type FetchOptions,
  type HttpAnswer,
} from '../../../platform/clients/http-client.ts';
import type { Trust } from '../../../platform/clients/trust.ts';

const LIMITS = { timeoutMs: 60_000, mostBytes: 16 * MEBIBYTE };
const MOST_RETRIES = 5;
const LONGEST_WAIT_SECONDS = 120;

const TOKEN_STEP = 'Getting a token';
const PERMISSION_STEP = 'Checking the permission';
export const READING_STEP = 'Reading users';

/** A failure, as a sentence that names its step. */
export class GraphFault extends Error {
  status: number | undefined;
  code: string | undefined;
}

export function faultAt(step: string, cause: string): GraphFault {
  return new GraphFault(`${step} failed: ${cause.replace(/\.$/, '')}.`);
}

const tokenReply = z.object({ access_token: z.string().regex(/^[!-~]+$/) });

/** The login service words an error as OAuth does, and Graph as OData does. */
const errorReply = z.union([
  z
    .object({ error: z.string(), error_description: z.string().default('') })
    .transform(({ error, error_description }) => ({ code: error, message: error_description })),
  z
    .object({ error: z.object({ code: z.string(), message: z.string().default('') }) })
    .transform(({ error }) => error),
]);

function errorIn(body: Buffer): { code?: string; message?: string } {
  try {
    return jsonIn(body, errorReply, 'an error');
  } catch {
    return {};
  }
}

async function inStep<Result>(step: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof HttpFault ? faultAt(step, error.message) : error;
  }
}

interface Needs {
  readonly trust: Trust;
  readonly stopping: AbortSignal;
}

export class GraphClient {
  readonly #needs: Needs;
  readonly #settings: EntraSettings;
  readonly #retries: number;
  #token: string | undefined;

  constructor(needs: Needs, settings: EntraSettings, retries = MOST_RETRIES) {
    this.#needs = needs;
    this.#settings = settings;
    this.#retries = retries;
  }

  /** Refuses a link to anywhere but Graph, since the token would go with it. */
  urlOf(link: string): URL {
    const { origin } = new URL(this.#settings.graphUrl);
    const url = URL.parse(link, origin);
    if (url?.origin === origin) return url;
    throw faultAt(READING_STEP, `Graph gave a link that leads away from ${origin}, which is not followed`);
  }

  get<Value>(link: string, schema: z.ZodType<Value>): Promise<Value> {
    return inStep(READING_STEP, async () => {
      const url = this.urlOf(link);
      const send = async (): Promise<HttpAnswer> => {
        this.#token ??= await this.#newToken();
        return this.#send(url, { headers: { authorization: `Bearer ${this.#token}` } });
      };
      let answer = await send();
      if (answer.status === 401) {
        // A long read outlasts its token.
        this.#token = undefined;
        answer = await send();
      }
      if (answer.status === 200) return jsonIn(answer.body, schema, 'what Graph gives for users');
      if (answer.status !== 401 && answer.status !== 403) throw this.#refusal(READING_STEP, answer);
      const { message } = this.#refusal(PERMISSION_STEP, answer);
      throw new GraphFault(
        `${message} The app needs the application permission User.Read.All, with admin consent.`,
      );
    });
  }

  #newToken(): Promise<string> {
    const { loginUrl, graphUrl, tenantId, clientId, clientSecret = '' } = this.#settings;
    const form = new URLSearchParams({
      grant_type: 'client_credentials',
      client_id: clientId,
      client_secret: clientSecret,
      scope: new URL('/.default', graphUrl).href,
    });
    return inStep(TOKEN_STEP, async () => {
      const answer = await this.#send(new URL(`/${tenantId}/oauth2/v2.0/token`, loginUrl), {
        post: { body: form.toString(), headers: { 'content-type': 'application/x-www-form-urlencoded' } },
      });
      if (answer.status !== 200) throw this.#refusal(TOKEN_STEP, answer);
      return jsonIn(answer.body, tokenReply, 'a token').access_token;
    });
  }

  async #send(url: URL, options: Pick<FetchOptions, 'headers' | 'post'>): Promise<HttpAnswer> {
    const { trust, stopping } = this.#needs;
    for (let retry = 0; ; retry++) {
      const answer = await fetchFrom(url, { ...LIMITS, ...options, tls: await trust.options() });
      if (![429, 503].includes(answer.status) || retry === this.#retries) return answer;
      const waitMs = retryAfterMs(answer.headers['retry-after'], new Date()) ?? 1000 * 2 ** retry;
      if (waitMs > LONGEST_WAIT_SECONDS * 1000)
        throw new HttpFault(
          `it asks for a wait of ${Math.ceil(waitMs / 1000)} seconds, and the limit is ${LONGEST_WAIT_SECONDS}`,
        );
      await delay(Math.max(waitMs, 0), undefined, { signal: stopping }).catch(() => {
        throw new HttpFault('the server was stopped');
      });
    }
  }

  #refusal(step: string, { status, body }: HttpAnswer): GraphFault {
    const { code, message = '' } = errorIn(body);
    let words = message === '' ? (code ?? '') : message;
    for (const hidden of [this.#settings.clientSecret, this.#token])
      if (hidden) words = words.replaceAll(hidden, '…');
    // Trace ids and a time follow the cause.
    const [cause = ''] = words.slice(0, 400).split(/\p{Cc}| Trace ID:/u);
    return Object.assign(faultAt(step, `it answered ${status}${cause && `, ${cause}`}`), { status, code });
  }
}
