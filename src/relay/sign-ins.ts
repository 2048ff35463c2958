import { newToken, type SessionLimits } from '../configurator/modules/access/index.ts';

interface SignIn {
  readonly authorization: string;
  readonly endsAt: number;
  readonly inactivityMs: number;
  usedAt: number;
}

/** Each holds a password, so they are in memory only and end with the process. */
export class SignIns {
  readonly #byToken = new Map<string, SignIn>();

  /** Gives the cookie's value. */
  start(authorization: string, { sessionHours, inactivityMinutes }: SessionLimits, now = Date.now()): string {
    for (const [token, signIn] of this.#byToken) if (!isCurrent(signIn, now)) this.end(token);
    const token = newToken();
    this.#byToken.set(token, {
      authorization,
      endsAt: now + sessionHours * 3_600_000,
      inactivityMs: inactivityMinutes * 60_000,
      usedAt: now,
    });
    return token;
  }

  authorizationOf(token: string, isActivity: boolean, now = Date.now()): string | undefined {
    const signIn = this.#byToken.get(token);
    if (!signIn || !isCurrent(signIn, now)) return undefined;
    if (isActivity) signIn.usedAt = now;
    return signIn.authorization;
  }

  end(token: string): void {
    this.#byToken.delete(token);
  }
}

function isCurrent({ endsAt, usedAt, inactivityMs }: SignIn, now: number): boolean {
  return now < Math.min(endsAt, usedAt + inactivityMs);
}
