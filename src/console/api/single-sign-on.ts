import { z } from 'zod';
import { finishOidcSignIn, startOidcSignIn } from '../../contract/security/oidc.ts';
import { call } from './client.ts';
import { beginSession, FORCES_LOGIN } from './sign-in.ts';
import { readStored, writeStored } from './stored.ts';

const afterSchema = z.object({
  /** The page that was asked for. A second slash would make it another site's address. */
  from: z
    .string()
    .regex(/^\/(?![/\\])/)
    .catch('/'),
  /** The tab was opened only to sign in again, for a page that waits in another. */
  isExtraTab: z.boolean(),
});
export type AfterSignOn = z.output<typeof afterSchema>;

const AFTER_SIGN_ON = 'afterSignOn';

export function afterSignOn(): AfterSignOn {
  return readStored(AFTER_SIGN_ON, afterSchema, 'sessionStorage') ?? { from: '/', isExtraTab: false };
}

export async function leaveForProvider(after: AfterSignOn): Promise<void> {
  writeStored(AFTER_SIGN_ON, after, 'sessionStorage');
  const forcesLogin = readStored(FORCES_LOGIN, z.boolean()) ?? false;
  const { url } = await call(startOidcSignIn, { body: { origin: location.origin, forcesLogin } });
  // Left in the history, this page would sign in again whoever pressed Back.
  location.replace(url);
}

export async function returnFromProvider(query: string): Promise<void> {
  // Or after a refusal the provider would send the same account again, with no chance to choose another.
  writeStored(FORCES_LOGIN, true);
  beginSession(await call(finishOidcSignIn, { body: { query } }), { isSingleSignOn: true });
  writeStored(FORCES_LOGIN, false);
}
