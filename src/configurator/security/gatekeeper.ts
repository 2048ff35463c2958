import { pick } from '../../contract/collections.ts';
import type { Operator } from '../../contract/security/operator.ts';
import type { Role } from '../../contract/security/role.ts';
import type { Credentials } from '../../contract/security/sign-in.ts';
import { PasswordChecker, waitInWords } from '../../credentials/password-checker.ts';
import type { Storage } from '../change/change.ts';
import { rowsWhere } from '../database/rows.ts';
import { Refusal } from '../refusal.ts';
import type { Caller } from './caller.ts';
import { hashOfToken, newToken, Sessions } from './sessions.ts';
import { journalSignIn } from './sign-in-journal.ts';

/** Says who a password, a key or a session belongs to. */
export class Gatekeeper {
  readonly sessions: Sessions;
  readonly #storage: Storage;
  readonly #checker = new PasswordChecker();
  /** By the hash of the key. They end with the process. */
  readonly #own = new Map<string, Caller>();

  constructor(storage: Storage) {
    this.#storage = storage;
    this.sessions = new Sessions(storage.db);
  }

  /** Gives a part of this process the Authorization header with which to call the API. */
  admitOwn(name: string, role: Role): string {
    const key = newToken();
    this.#own.set(hashOfToken(key), { name, role, isOwn: true });
    return `Bearer ${key}`;
  }

  async holderOf(key: string): Promise<Caller> {
    const keyHash = hashOfToken(key);
    const own = this.#own.get(keyHash);
    if (own) return own;
    const [link] = await rowsWhere(this.#storage.db, 'displayLink', 'keyHash', [keyHash]);
    if (!link) throw new Refusal('unauthorized', 'This display link has been revoked, or is mistyped.');
    return { name: link.name, role: 'DISPLAY' };
  }

  async checkPassword(credentials: Credentials, address: string): Promise<Operator> {
    const { found, waitSeconds } = await this.#checker.attempt(credentials.userName, address, () =>
      this.#localOperator(credentials),
    );
    if (found) return found;
    if (waitSeconds !== undefined)
      throw new Refusal('tooManyRequests', waitInWords(waitSeconds), { retryAfterSeconds: waitSeconds });
    await journalSignIn(this.#storage, 'SIGN_IN_FAILED', { name: credentials.userName, address });
    throw new Refusal('unauthorized', 'The user name or the password is wrong.');
  }

  async #localOperator({ userName, password }: Credentials): Promise<Operator | undefined> {
    const [row] = await rowsWhere(this.#storage.db, 'operator', 'name', [userName]);
    return (await this.#checker.matches(password, row?.passwordHash)) && row
      ? pick(row, ['id', 'name', 'role'])
      : undefined;
  }
}
