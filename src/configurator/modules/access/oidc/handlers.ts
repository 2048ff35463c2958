/**
 * The provider sends the browser back to a page of the console, which then calls `finish`. So no request to the API
 * comes from another site, and both cookies can be SameSite=Strict.
 */
import { labelOf } from '../../../../contract/enumeration.ts';
import {
  finishOidcSignIn,
  getLastOidcRefusal,
  mappedRole,
  startOidcSignIn,
  testOidcSignIn,
} from '../../../../contract/security/oidc.ts';
import { getOidcOffer, SINGLE_SIGN_ON_PAGE } from '../../../../contract/security/sign-in.ts';
import { mergeSettings } from '../../../../contract/settings.ts';
import { handle, type Handler } from '../../../platform/http/handler.ts';
import type { Platform } from '../../../platform/platform.ts';
import { invalid } from '../../../platform/refusal.ts';
import { readSettings, settingsHandlers } from '../../../platform/resources/settings.ts';
import type { Authenticator } from '../authenticator.ts';
import { cookie, startSession } from '../handlers.ts';
import { newToken } from '../sessions.ts';
import { journalSignIn } from '../sign-in-journal.ts';
import { ATTEMPT_MINUTES, beginAttempt } from './attempts.ts';
import { oidcSignInStore, requireClient, storedOidc } from './settings.ts';
import { providerOf, SingleSignOn } from './sign-in.ts';

const BROWSER_COOKIE = 'trunkline-sign-on';

export function oidcHandlers(platform: Platform, authenticator: Authenticator): Handler[] {
  const singleSignOn = new SingleSignOn(platform, authenticator.refusals);
  return [
    ...settingsHandlers(oidcSignInStore),

    handle(getOidcOffer, async ({ db }) => ({
      isEnabled: (await readSettings(db, oidcSignInStore)).isEnabled,
    })),

    handle(getLastOidcRefusal, async ({ db }) => ({
      refusal: (await db.selectFrom('oidcRefusal').select('refusal').executeTakeFirst())?.refusal ?? null,
    })),

    handle(testOidcSignIn, async ({ body }) => {
      const stored = await storedOidc(platform);
      const settings = mergeSettings(stored, body);
      // A stored secret is sent only to the issuer that it was stored for.
      if (settings.issuer !== stored.issuer) settings.clientSecret = body.clientSecret;
      requireClient(settings, 'The test needs the issuer, the client ID and that issuer’s client secret.');
      return { description: await (await providerOf(platform, settings)).test() };
    }),

    handle(startOidcSignIn, async ({ body, request, reply }) => {
      const settings = await storedOidc(platform);
      if (!settings.isEnabled) throw invalid([], 'Single sign-on is off.');
      // The token is kept, so that a sign-in begun in another tab can still be finished.
      const browser = /^[\w-]{43}$/.exec(request.cookies[BROWSER_COOKIE] ?? '')?.[0] ?? newToken();
      const attempt = await beginAttempt(platform, browser, {
        address: request.ip,
        redirectUri: body.origin + SINGLE_SIGN_ON_PAGE,
      });
      const url = await (await providerOf(platform, settings)).authorizationUrl(attempt, body.forcesLogin);
      reply.setCookie(BROWSER_COOKIE, browser, { ...cookie, maxAge: ATTEMPT_MINUTES * 60 });
      return { url };
    }),

    handle(finishOidcSignIn, async (exchange) => {
      const { body, request } = exchange;
      const { name, role } = await singleSignOn.personFor(
        new URLSearchParams(body.query),
        request.cookies[BROWSER_COOKIE] ?? '',
        request.ip,
      );
      const limits = await startSession(authenticator, exchange, { name, role }, 'OIDC');
      const detail = `by single sign-on, as ${labelOf(mappedRole, role)}`;
      await journalSignIn(exchange, 'SIGN_IN', { name, address: request.ip }, detail);
      return { userName: name, role, ...limits, description: 'Signed in.' };
    }),
  ];
}
