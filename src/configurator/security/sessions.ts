import { createHash, randomBytes } from 'node:crypto';
import type { Operator } from '../../contract/security/operator.ts';
import type { Database } from '../database/database.ts';

export const SESSION_COOKIE = 'trunkline-session';

export const sessionLimits = { sessionHours: 5, inactivityMinutes: 120 } as const;

const MINUTE = 60_000;

/** Only a token's hash is stored, so a copy of the database signs nobody in. */
export function hashOfToken(token: string): string {
  return createHash('sha256').update(token).digest('base64url');
}

export function newToken(): string {
  return randomBytes(32).toString('base64url');
}

function minutesAgo(minutes: number): string {
  return new Date(Date.now() - minutes * MINUTE).toISOString();
}

export class Sessions {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  async start(operatorId: number): Promise<string> {
    const token = newToken();
    const now = new Date().toISOString();
    await this.#db
      .deleteFrom('session')
      .where('startedAt', '<', minutesAgo(sessionLimits.sessionHours * 60))
      .execute();
    await this.#db
      .insertInto('session')
      .values({ tokenHash: hashOfToken(token), operatorId, startedAt: now, lastUsedAt: now })
      .execute();
    return token;
  }

  /** The operator as they are now, so that a change of role applies at once. */
  async operatorOf(token: string, isActivity: boolean): Promise<Operator | undefined> {
    const tokenHash = hashOfToken(token);
    const found = await this.#db
      .selectFrom('session')
      .innerJoin('operator', 'operator.id', 'session.operatorId')
      .select(['operator.id', 'operator.name', 'operator.role', 'session.lastUsedAt'])
      .where('tokenHash', '=', tokenHash)
      .where('startedAt', '>', minutesAgo(sessionLimits.sessionHours * 60))
      .where('lastUsedAt', '>', minutesAgo(sessionLimits.inactivityMinutes))
      .executeTakeFirst();
    if (!found) return undefined;
    const { lastUsedAt, ...operator } = found;
    if (isActivity && lastUsedAt < minutesAgo(1)) {
      await this.#db
        .updateTable('session')
        .set({ lastUsedAt: minutesAgo(0) })
        .where('tokenHash', '=', tokenHash)
        .execute();
    }
    return operator;
  }

  async end(token: string): Promise<void> {
    await this.#db.deleteFrom('session').where('tokenHash', '=', hashOfToken(token)).execute();
  }
}
