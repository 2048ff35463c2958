import { createHmac, randomBytes } from 'node:crypto';
import { getOrCreate } from '../../contract/collections.ts';
import type { Operator } from '../../contract/security/operator.ts';
import type { Credentials } from '../../contract/security/sign-in.ts';
import type { Storage } from '../change/change.ts';
import { Refusal } from '../refusal.ts';
import { matchesHash } from './passwords.ts';
import { hashOfToken, Sessions } from './sessions.ts';
import { journalSignIn } from './sign-in-journal.ts';
import { Throttle } from './throttle.ts';

const MOST_REMEMBERED = 1000;

/** Says who a password or a session belongs to. */
export class Gatekeeper {
  readonly sessions: Sessions;
  readonly #storage: Storage;
  readonly #throttle = new Throttle();
  /** Basic sends the password with every request, and hashing is slow by design. Right answers are remembered. */
  readonly #verdicts = new Map<string, Promise<boolean>>();
  readonly #verdictKey = randomBytes(32);
  /** The check under way for each address and name. Different guesses wait their turn, so each meets the throttle. */
  readonly #turns = new Map<string, Promise<unknown>>();

  constructor(storage: Storage) {
    this.#storage = storage;
    this.sessions = new Sessions(storage.db);
  }

  /** The name of the display link that has this key. */
  async displayFor(key: string): Promise<string> {
    const link = await this.#storage.db
      .selectFrom('displayLink')
      .select('name')
      .where('keyHash', '=', hashOfToken(key))
      .executeTakeFirst();
    if (!link) throw new Refusal('unauthorized', 'This display link has been revoked, or is mistyped.');
    return link.name;
  }

  checkPassword(credentials: Credentials, address: string): Promise<Operator> {
    const key = `${address} ${credentials.userName.slice(0, 256)}`;
    const check = (): Promise<Operator> => this.#check(credentials, address, key);
    const turn = this.#turns.get(key)?.then(check, check) ?? check();
    this.#turns.set(key, turn);
    return turn.finally(() => {
      if (this.#turns.get(key) === turn) this.#turns.delete(key);
    });
  }

  async #check({ userName, password }: Credentials, address: string, throttleKey: string): Promise<Operator> {
    this.#throttle.check(throttleKey, Date.now());
    const row = await this.#storage.db
      .selectFrom('operator')
      .selectAll()
      .where('name', '=', userName)
      .executeTakeFirst();
    if ((await this.#matches(password, row?.passwordHash)) && row) {
      this.#throttle.succeeded(throttleKey);
      return { id: row.id, name: row.name, role: row.role };
    }
    this.#throttle.failed(throttleKey, Date.now());
    await journalSignIn(this.#storage, 'SIGN_IN_FAILED', { name: userName, address });
    throw new Refusal('unauthorized', 'The user name or the password is wrong.');
  }

  async #matches(password: string, hash: string | undefined): Promise<boolean> {
    const key = createHmac('sha256', this.#verdictKey)
      .update(`${hash ?? ''} ${password}`)
      .digest('base64');
    if (this.#verdicts.size >= MOST_REMEMBERED) this.#verdicts.clear();
    const matches = await getOrCreate(this.#verdicts, key, () => matchesHash(password, hash));
    if (!matches) this.#verdicts.delete(key);
    return matches;
  }
}
