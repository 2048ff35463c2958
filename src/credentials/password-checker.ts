import { createHmac, randomBytes } from 'node:crypto';
import { getOrCreate } from '../contract/collections.ts';
import { counted } from '../contract/wording.ts';
import { matchesHash } from './passwords.ts';
import { Throttle } from './throttle.ts';

const MOST_REMEMBERED = 1000;

/** Neither is set after a wrong password. */
export interface Check<Found> {
  readonly found?: Found | undefined;
  /** The password was not looked at: there have been too many failures. */
  readonly waitSeconds?: number;
}

export function waitInWords(seconds: number): string {
  return `Too many failed sign-ins. Try again in ${counted(seconds, 'second')}.`;
}

/** Checks passwords quickly for those who know them, and slowly for those who guess. */
export class PasswordChecker {
  readonly #throttle = new Throttle();
  /** Basic sends the password with every request, and hashing is slow by design. Right answers are remembered. */
  readonly #verdicts = new Map<string, Promise<boolean>>();
  readonly #verdictKey = randomBytes(32);
  /** The check under way for each address and name. Different guesses wait their turn, so each meets the throttle. */
  readonly #turns = new Map<string, Promise<unknown>>();

  /** `find` gives whom the password belongs to, or undefined if it is wrong. */
  attempt<Found>(
    userName: string,
    address: string,
    find: () => Promise<Found | undefined>,
  ): Promise<Check<Found>> {
    const key = `${address} ${userName.slice(0, 256)}`;
    const check = async (): Promise<Check<Found>> => {
      const waitSeconds = this.#throttle.waitFor(key, Date.now());
      if (waitSeconds > 0) return { waitSeconds };
      const found = await find();
      if (found === undefined) this.#throttle.failed(key, Date.now());
      else this.#throttle.succeeded(key);
      return { found };
    };
    const turn = this.#turns.get(key)?.then(check, check) ?? check();
    this.#turns.set(key, turn);
    return turn.finally(() => {
      if (this.#turns.get(key) === turn) this.#turns.delete(key);
    });
  }

  async matches(password: string, hash: string | undefined): Promise<boolean> {
    const key = createHmac('sha256', this.#verdictKey)
      .update(`${hash ?? ''} ${password}`)
      .digest('base64');
    if (this.#verdicts.size >= MOST_REMEMBERED) this.#verdicts.clear();
    const matches = await getOrCreate(this.#verdicts, key, () => matchesHash(password, hash));
    if (!matches) this.#verdicts.delete(key);
    return matches;
  }
}
