/** From the provider's answer to a name and a role, with each failure in the journal. */
import type { MappedRole, OidcSignIn, RefusedSignIn } from '../../../../contract/security/oidc.ts';
import { quoted } from '../../../../contract/wording.ts';
import { Throttle } from '../../../../credentials/throttle.ts';
import type { RefusalLog } from '../../../../log/refusal-log.ts';
import { plainAddress } from '../../../../sip/server.ts';
import { applyChange, OBSERVED } from '../../../platform/changes/change.ts';
import { SYSTEM } from '../../../platform/changes/journal-entry.ts';
import type { Platform } from '../../../platform/platform.ts';
import { Refusal } from '../../../platform/refusal.ts';
import { ONLY_ROW } from '../../../platform/resources/settings.ts';
import { journalSignIn } from '../sign-in-journal.ts';
import { ATTEMPT_MINUTES, isStillKnown, takeAttempt } from './attempts.ts';
import { nameIn, printable, roleIn, valuesOf, whyNoRole, type Claims } from './claims.ts';
import type { Provider } from './provider.ts';
import { storedOidc } from './settings.ts';

const MOST_VALUES_KEPT = 200;

const NO_SUCH_ATTEMPT = `This sign-in was already used, is more than ${ATTEMPT_MINUTES} minutes old, or was not begun in this browser.`;

export async function providerOf({ trust }: Platform, settings: OidcSignIn): Promise<Provider> {
  const { Provider } = await import('./provider.ts');
  return new Provider(trust, settings);
}

export class SingleSignOn {
  readonly #platform: Platform;
  readonly #refusals: RefusalLog;
  /** Anyone can send a wrong state, so from one address only so many reach the journal. */
  readonly #wrongStates = new Throttle();

  constructor(platform: Platform, refusals: RefusalLog) {
    this.#platform = platform;
    this.#refusals = refusals;
  }

  async personFor(
    query: URLSearchParams,
    browser: string,
    address: string,
  ): Promise<{ readonly name: string; readonly role: MappedRole }> {
    const platform = this.#platform;
    const attempt = await takeAttempt(platform, browser, printable(query.get('state') ?? '', 100));
    if (!attempt) throw await this.#refuseState(address);
    const settings = await storedOidc(platform);
    const provider = await providerOf(platform, settings);
    const claims = await provider.claimsFor(attempt, query).catch(async (error: unknown) => {
      throw error instanceof Refusal ? await this.#refuse(address, error.message) : error;
    });
    const name = await this.#distinctName(nameIn(claims));
    const role = roleIn(claims, settings);
    if (!role) {
      const reason = await this.#keepRefusal(name, claims, settings.roleClaim);
      throw await this.#refuse(address, `${quoted(name)} has no role in Trunkline. ${reason}`, name);
    }
    if (!(await isStillKnown(platform, attempt)))
      throw await this.#refuse(address, 'The settings changed during this sign-in.', name);
    return { name, role };
  }

  /** People can often choose their name at a provider, and must not pass for a local operator or an API token in the journal. */
  async #distinctName(name: string): Promise<string> {
    const operators = await this.#platform.db.selectFrom('operator').select('name').execute();
    const isTaken = [SYSTEM, ...operators].some((one) => one.name.toLowerCase() === name.toLowerCase());
    return isTaken || name.includes(':') ? `${name} (SSO)` : name;
  }

  /** Gives the reason. */
  async #keepRefusal(userName: string, claims: Claims, roleClaim: string): Promise<string> {
    const kept = (texts: string[]): string[] =>
      texts.slice(0, MOST_VALUES_KEPT).map((text) => printable(text, 1000));
    const refusal: RefusedSignIn = {
      refusedAt: new Date().toISOString(),
      userName,
      reason: whyNoRole(claims, roleClaim),
      roleClaim,
      values: kept(valuesOf(claims, roleClaim)),
      claimNames: kept(Object.keys(claims).sort()),
    };
    await applyChange(this.#platform, OBSERVED, async (change) => {
      await change.db.deleteFrom('oidcRefusal').execute();
      await change.db.insertInto('oidcRefusal').values({ id: ONLY_ROW, refusal }).execute();
      change.outdates('oidcSignIn');
    });
    return refusal.reason;
  }

  async #refuseState(address: string): Promise<Refusal> {
    if (this.#wrongStates.waitFor(address, Date.now()) > 0) return this.#logged(address, NO_SUCH_ATTEMPT);
    this.#wrongStates.failed(address, Date.now());
    return this.#refuse(address, NO_SUCH_ATTEMPT);
  }

  async #refuse(address: string, reason: string, name = 'Unknown'): Promise<Refusal> {
    await journalSignIn(this.#platform, 'SIGN_IN_FAILED', { name, address }, `by single sign-on: ${reason}`);
    return this.#logged(address, reason);
  }

  #logged(address: string, reason: string): Refusal {
    this.#refusals.add(plainAddress(address), { by: 'single sign-on' });
    return new Refusal('unauthorized', reason);
  }
}
