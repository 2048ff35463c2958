import { allowedHostsOf, ANALYTICS_USER } from '../../../contract/administration/analytics.ts';
import type { Role } from '../../../contract/role.ts';
import { hasExpired } from '../../../contract/security/api-token.ts';
import { operators } from '../../../contract/security/operator.ts';
import type { Credentials } from '../../../contract/security/sign-in.ts';
import { EXPIRED_TOKEN, hashOfToken, UNKNOWN_TOKEN } from '../../../credentials/api-token.ts';
import { PasswordChecker, waitInWords } from '../../../credentials/password-checker.ts';
import { RefusalLog, SIGN_IN_REFUSED } from '../../../log/refusal-log.ts';
import { plainAddress } from '../../../sip/server.ts';
import { rowsWhere, type Row } from '../../platform/database/rows.ts';
import type { Caller } from '../../platform/http/caller.ts';
import type { Platform } from '../../platform/platform.ts';
import { Refusal } from '../../platform/refusal.ts';
import { isAllowedHost } from './analytics-user.ts';
import { asNode } from './node-credentials.ts';
import { RemoteSignIn } from './remote-sign-in.ts';
import { newToken, Sessions } from './sessions.ts';
import { journalSignIn } from './sign-in-journal.ts';
import { TokenUse } from './token-use.ts';

/** Says who a password, a key, an API token or a session belongs to. */
export class Authenticator {
  readonly sessions: Sessions;
  readonly tokenUse: TokenUse;
  readonly refusals: RefusalLog;
  readonly #platform: Platform;
  readonly #checker = new PasswordChecker();
  readonly #remote: RemoteSignIn;
  /** By the hash of the key. They end with the process. */
  readonly #own = new Map<string, Caller>();

  constructor(platform: Platform) {
    this.#platform = platform;
    this.refusals = new RefusalLog(platform.log, SIGN_IN_REFUSED);
    this.#remote = new RemoteSignIn(platform);
    this.sessions = new Sessions(platform);
    this.tokenUse = new TokenUse(platform);
  }

  /** Gives a part of this process the Authorization header with which to call the API. */
  authorizeInternal(name: string, role: Role): string {
    const key = newToken();
    this.#own.set(hashOfToken(key), { name, role, isOwn: true });
    return `Bearer ${key}`;
  }

  async holderOf(key: string, address: string): Promise<Caller> {
    const keyHash = hashOfToken(key);
    const own = this.#own.get(keyHash);
    if (own) return own;
    const [link] = await rowsWhere(this.#platform.db, 'displayLink', 'keyHash', [keyHash]);
    if (!link) {
      this.refusals.add(plainAddress(address), { by: 'display link' });
      throw new Refusal('unauthorized', 'This display link has been revoked, or is mistyped.');
    }
    const { name, views, secondsPerView } = link;
    return { name, role: 'DISPLAY', wall: { views, secondsPerView } };
  }

  async checkApiToken(token: string, address: string): Promise<Caller> {
    const [row] = await rowsWhere(this.#platform.db, 'apiToken', 'tokenHash', [hashOfToken(token)]);
    if (!row || hasExpired(row, Date.now())) {
      this.refusals.add(plainAddress(address), { by: 'API token' });
      throw new Refusal('unauthorized', row ? EXPIRED_TOKEN : UNKNOWN_TOKEN);
    }
    this.tokenUse.note(row);
    // An operator's name cannot have a colon, so the journal never mistakes one for the other.
    return { name: `API token: ${row.name}`, role: row.role, isApiToken: true };
  }

  async checkPassword(credentials: Credentials, address: string): Promise<Caller> {
    // A node's password is too long to guess, so wrong attempts in its name never make it wait.
    const caller =
      (await asNode(this.#platform, credentials)) ??
      (await this.#attempt(credentials, address, () => this.#ownerOf(credentials, plainAddress(address))));
    if (!caller) throw new Refusal('unauthorized', 'The user name or the password is wrong.');
    return caller;
  }

  /** Whether it is the local operator's. */
  async isOwnPassword(credentials: Credentials, address: string): Promise<boolean> {
    const [row] = await rowsWhere(this.#platform.db, 'operator', 'name', [credentials.userName]);
    return (
      (await this.#attempt(credentials, address, () => this.#asOperator(row, credentials))) !== undefined
    );
  }

  async #attempt(
    { userName }: Credentials,
    address: string,
    find: () => Promise<Caller | undefined>,
  ): Promise<Caller | undefined> {
    const { found, waitSeconds } = await this.#checker.attempt(userName, address, find);
    // Without the user name, which is sometimes a password typed in the wrong box.
    if (!found) this.refusals.add(plainAddress(address), { by: 'password' });
    if (waitSeconds !== undefined)
      throw new Refusal('tooManyRequests', waitInWords(waitSeconds), { retryAfterSeconds: waitSeconds });
    if (!found) await journalSignIn(this.#platform, 'SIGN_IN_FAILED', { name: userName, address });
    return found;
  }

  /** A directory is asked first, but never about a machine's account. */
  async #ownerOf(credentials: Credentials, address: string): Promise<Caller | undefined> {
    const { userName: name } = credentials;
    const [row] = await rowsWhere(this.#platform.db, 'operator', 'name', [name]);
    if (!row && name === ANALYTICS_USER) return this.#asAnalyticsUser(credentials, address);
    const mayBeRemote =
      row?.role !== 'DEVICE' &&
      row?.role !== 'ROUTER' &&
      operators.draft.safeParse({ name, password: '-' }).success;
    const role = mayBeRemote ? await this.#remote.roleOf(credentials) : undefined;
    return role ? { name, role } : this.#asOperator(row, credentials);
  }

  async #asOperator(
    row: Row<'operator'> | undefined,
    { password }: Credentials,
  ): Promise<Caller | undefined> {
    return (await this.#checker.matches(password, row?.passwordHash)) && row
      ? { operatorId: row.id, name: row.name, role: row.role }
      : undefined;
  }

  async #asAnalyticsUser({ password }: Credentials, address: string): Promise<Caller | undefined> {
    const settings = await this.#platform.db
      .selectFrom('analyticsSettings')
      .selectAll()
      .executeTakeFirstOrThrow();
    const isRight = await this.#checker.matches(password, settings.passwordHash ?? undefined);
    return isRight && (await isAllowedHost(allowedHostsOf(settings), address))
      ? { name: ANALYTICS_USER, role: 'ANALYTICS' }
      : undefined;
  }
}
