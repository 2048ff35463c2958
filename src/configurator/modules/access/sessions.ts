import { createHash, randomBytes } from 'node:crypto';
import type { Role } from '../../../contract/role.ts';
import type { SecuritySettings } from '../../../contract/security/settings.ts';
import type { Storage } from '../../platform/changes/storage.ts';
import type { Database, WritableDatabase } from '../../platform/database/database.ts';
import type { Caller } from '../../platform/http/caller.ts';

export const SESSION_COOKIE = 'trunkline-session';

export type SessionLimits = Pick<SecuritySettings, 'sessionHours' | 'inactivityMinutes'>;

/** Use is written down this seldom, or every request would be a write. */
const USE_NOTED_EVERY_MINUTES = 1 / 6;

/** Only a token's hash is stored, so a copy of the database signs nobody in. */
export function hashOfToken(token: string): string {
  return createHash('sha256').update(token).digest('base64url');
}

export function newToken(): string {
  return randomBytes(32).toString('base64url');
}

function minutesAgo(minutes: number): string {
  return new Date(Date.now() - minutes * 60_000).toISOString();
}

export class Sessions {
  readonly #db: Database;
  readonly #writer: WritableDatabase;

  constructor({ db, writer }: Storage) {
    this.#db = db;
    this.#writer = writer;
  }

  /** As they are now: they hold for sessions that began under others too. */
  limits(): Promise<SessionLimits> {
    return this.#db
      .selectFrom('securitySettings')
      .select(['sessionHours', 'inactivityMinutes'])
      .executeTakeFirstOrThrow();
  }

  async start({ operatorId, name, role }: Caller & { readonly role: Role }): Promise<string> {
    const token = newToken();
    const now = minutesAgo(0);
    await this.#writer
      .deleteFrom('signIn')
      .where('startedAt', '<', minutesAgo((await this.limits()).sessionHours * 60))
      .execute();
    const who = operatorId === undefined ? { name, role } : { operatorId };
    await this.#writer
      .insertInto('signIn')
      .values({ ...who, tokenHash: hashOfToken(token), startedAt: now, lastUsedAt: now })
      .execute();
    return token;
  }

  /** A local operator as they are now, so that a change of role applies at once. */
  async callerOf(token: string, isActivity: boolean): Promise<Caller | undefined> {
    const tokenHash = hashOfToken(token);
    const { sessionHours, inactivityMinutes } = await this.limits();
    const found = await this.#db
      .selectFrom('signIn')
      .leftJoin('operator', 'operator.id', 'signIn.operatorId')
      .select(['operatorId', 'lastUsedAt'])
      .select(({ fn }) => [
        fn.coalesce('operator.name', 'signIn.name').as('name'),
        fn.coalesce('operator.role', 'signIn.role').as('role'),
      ])
      .where('tokenHash', '=', tokenHash)
      .where('startedAt', '>', minutesAgo(sessionHours * 60))
      .where('lastUsedAt', '>', minutesAgo(inactivityMinutes))
      .executeTakeFirst();
    if (!found?.role) return undefined;
    if (isActivity && found.lastUsedAt < minutesAgo(USE_NOTED_EVERY_MINUTES)) {
      await this.#writer
        .updateTable('signIn')
        .set({ lastUsedAt: minutesAgo(0) })
        .where('tokenHash', '=', tokenHash)
        .execute();
    }
    return { name: found.name ?? '', role: found.role, operatorId: found.operatorId ?? undefined };
  }

  async end(token: string): Promise<void> {
    await this.#writer.deleteFrom('signIn').where('tokenHash', '=', hashOfToken(token)).execute();
  }
}
