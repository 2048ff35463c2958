/** Who may do what: operators, signing in, credentials, certificates, API tokens and display links. */
import type { AccessControl } from '../../platform/http/caller.ts';
import { changeTo } from '../../platform/jobs/scheduler.ts';
import type { Module } from '../../platform/module.ts';
import type { Platform } from '../../platform/platform.ts';
import { analyticsStore, analyticsUserHandlers } from './analytics-user.ts';
import { apiTokenHandlers, checkApiTokens } from './api-tokens.ts';
import { Authenticator } from './authenticator.ts';
import { authorize, identify } from './authorize.ts';
import { certificateStore, checkCertificates } from './certificates.ts';
import { displayLinkHandlers } from './display-links.ts';
import { accessHandlers } from './handlers.ts';
import { clearAlarmsOfSecretsEntered } from './lost-secrets.ts';
import { oidcHandlers } from './oidc/handlers.ts';
import { oidcSignInStore } from './oidc/settings.ts';
import { ldapSignInStore, radiusSignInStore } from './remote-settings.ts';
import { sessionHandlers } from './session-handlers.ts';
import { securitySettingsStore } from './settings.ts';

export { apiTokenStore } from './api-tokens.ts';
export { isFromAnotherSite } from './authorize.ts';
export { credentialStore } from './credentials.ts';
export {
  forgetUnreadableSecrets,
  plannedNodesWithUnreadableSecrets,
  reportLostSecrets,
} from './lost-secrets.ts';
export { checkMayActFor, credentialOf, signingKeyIn } from './node-credentials.ts';
export { createFirstOperator, FIRST_OPERATOR, operatorStore, resetPassword } from './operators.ts';
export { newToken, type SessionLimits } from './sessions.ts';
export { publishedHost, publishedUrl, securitySettingsStore } from './settings.ts';

export const accessStores = {
  certificate: certificateStore,
  analyticsSettings: analyticsStore,
  securitySettings: securitySettingsStore,
  ldapSignIn: ldapSignInStore,
  radiusSignIn: radiusSignInStore,
  oidcSignIn: oidcSignInStore,
};

export function accessModule(
  platform: Platform,
): Module & AccessControl & { readonly authenticator: Authenticator } {
  const authenticator = new Authenticator(platform);
  return {
    authenticator,
    authorize: (request, operation) => authorize(authenticator, request, operation),
    identify: (request) => identify(authenticator, request, { isActivity: false }),
    handlers: [
      ...accessHandlers(authenticator),
      ...sessionHandlers(authenticator.sessions),
      ...oidcHandlers(platform, authenticator),
      ...apiTokenHandlers,
      ...displayLinkHandlers,
      ...analyticsUserHandlers,
    ],
    jobs: [
      {
        name: 'Checking certificates',
        pauseMs: 3_600_000,
        run: () => checkCertificates(platform),
        wakesOn: changeTo('certificate'),
      },
      {
        name: 'Checking API tokens',
        pauseMs: 600_000,
        run: () => checkApiTokens(platform),
        wakesOn: changeTo('apiToken'),
      },
      { name: 'Checking lost secrets', pauseMs: 2000, run: () => clearAlarmsOfSecretsEntered(platform) },
    ],
    async close() {
      authenticator.refusals.flush();
      await authenticator.tokenUse.written();
    },
  };
}
