import { createHmac, randomBytes } from 'node:crypto';
import type { Role } from '../../../contract/role.ts';
import type { Credentials } from '../../../contract/security/sign-in.ts';
import { applyChange, OBSERVED } from '../../platform/changes/change.ts';
import type { Platform } from '../../platform/platform.ts';
import { setFault, type Fault } from '../alarms/index.ts';
import { isRemoteFault, Rejection, roleByLdap, roleByRadius } from './remote-roles.ts';
import { storedLdap, storedRadius } from './remote-settings.ts';

/** Basic sends the password with every request. A change in the directory takes this long to show. */
const REMEMBERED_MS = 60_000;

/** After a fault the server is left alone for this long, so that local operators do not wait for it each time. */
const REST_MS = 15_000;

const MOST_REMEMBERED = 1000;

const FAULT = 'fault:remote-sign-in';

/** Asks whichever of LDAP and RADIUS is on. */
export class RemoteSignIn {
  readonly #platform: Platform;
  readonly #key = randomBytes(32);
  #answers = new Map<string, { readonly role: Role | undefined; readonly until: number }>();
  #restUntil = 0;
  #mayHaveAlarm = true;

  constructor(platform: Platform) {
    this.#platform = platform;
    platform.feed.subscribe(({ transitions }) => {
      if (!transitions.some(({ subject: { kind } }) => kind === 'ldapSignIn' || kind === 'radiusSignIn'))
        return;
      this.#answers = new Map();
      this.#restUntil = 0;
    });
  }

  /** Undefined if neither is on, if the answer is no, or if there is no answer. */
  async roleOf(credentials: Credentials): Promise<Role | undefined> {
    const answers = this.#answers;
    const key = createHmac('sha256', this.#key).update(JSON.stringify(credentials)).digest('base64');
    const known = answers.get(key);
    if (known && known.until > Date.now()) return known.role;
    if (this.#restUntil > Date.now()) return undefined;
    let role: Role | undefined;
    try {
      role = await this.#ask(credentials);
    } catch (error) {
      if (isRemoteFault(error)) {
        this.#restUntil = Date.now() + REST_MS;
        await this.#note(error.message);
        return undefined;
      }
      if (!(error instanceof Rejection)) throw error;
    }
    await this.#note(undefined);
    if (answers.size >= MOST_REMEMBERED) answers.clear();
    answers.set(key, { role, until: Date.now() + REMEMBERED_MS });
    return role;
  }

  async #ask(credentials: Credentials): Promise<Role | undefined> {
    const ldap = await storedLdap(this.#platform);
    const radius = await storedRadius(this.#platform);
    if (ldap.isEnabled) return roleByLdap(this.#platform.trust, ldap, credentials);
    return radius.isEnabled ? roleByRadius(radius, credentials) : undefined;
  }

  async #note(failure: string | undefined): Promise<void> {
    if (failure === undefined && !this.#mayHaveAlarm) return;
    this.#mayHaveAlarm = failure !== undefined;
    const fault: Fault | undefined =
      failure === undefined
        ? undefined
        : {
            source: 'Sign-in',
            name: 'Sign-in server failed',
            severity: 'MAJOR',
            type: 'COMMUNICATIONS_ALARM',
            probableCause: 'UNDERLYING_RESOURCE_UNAVAILABLE',
            description: `Only local operators can sign in. ${failure}`,
          };
    await applyChange(this.#platform, OBSERVED, (change) => setFault(change, FAULT, fault));
  }
}
