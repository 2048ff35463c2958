import { randomBytes, randomInt } from 'node:crypto';
import type { Role } from '../../../contract/role.ts';
import type { Session } from '../../../contract/security/session.ts';
import type { SecuritySettings } from '../../../contract/security/settings.ts';
import { hashOfToken } from '../../../credentials/api-token.ts';
import type { Storage } from '../../platform/changes/storage.ts';
import type { Database, WritableDatabase } from '../../platform/database/database.ts';
import type { Caller } from '../../platform/http/caller.ts';

export const SESSION_COOKIE = 'trunkline-session';

export type SessionLimits = Pick<SecuritySettings, 'sessionHours' | 'inactivityMinutes'>;

/** How a session began, and from where. */
export type SessionOrigin = Pick<Session, 'method' | 'address' | 'userAgent'>;

/** Use is written down this seldom, or every request would be a write. */
const USE_NOTED_EVERY_MINUTES = 1 / 6;

export function newToken(): string {
  return randomBytes(32).toString('base64url');
}

function minutesAgo(minutes: number): string {
  return new Date(Date.now() - minutes * 60_000).toISOString();
}

type LiveSession = Omit<Session, 'isCurrent'> & {
  readonly tokenHash: string;
  readonly operatorId: number | null;
};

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

  async start(
    { operatorId, name, role }: Caller & { readonly role: Role },
    origin: SessionOrigin,
  ): Promise<string> {
    const token = newToken();
    const now = minutesAgo(0);
    await this.#writer
      .deleteFrom('signIn')
      .where('startedAt', '<', minutesAgo((await this.limits()).sessionHours * 60))
      .execute();
    const who = operatorId === undefined ? { name, role } : { operatorId };
    // Random, so that a list which is out of date does not name a later session.
    const id = randomInt(1, 2 ** 31);
    await this.#writer
      .insertInto('signIn')
      .values({ ...who, ...origin, id, tokenHash: hashOfToken(token), startedAt: now, lastUsedAt: now })
      .execute();
    return token;
  }

  async callerOf(token: string, isActivity: boolean): Promise<Caller | undefined> {
    const tokenHash = hashOfToken(token);
    const [found] = await this.#live(tokenHash);
    if (!found) return undefined;
    if (isActivity && found.lastUsedAt < minutesAgo(USE_NOTED_EVERY_MINUTES)) {
      await this.#writer
        .updateTable('signIn')
        .set({ lastUsedAt: minutesAgo(0) })
        .where('tokenHash', '=', tokenHash)
        .execute();
    }
    return { name: found.name, role: found.role, operatorId: found.operatorId ?? undefined };
  }

  async list(currentToken = ''): Promise<Session[]> {
    const currentHash = hashOfToken(currentToken);
    return (await this.#live()).map(({ tokenHash, operatorId, ...session }) => ({
      ...session,
      isCurrent: tokenHash === currentHash,
    }));
  }

  async end(token: string): Promise<void> {
    await this.#writer.deleteFrom('signIn').where('tokenHash', '=', hashOfToken(token)).execute();
  }

  /** Those that have not timed out. A local operator is as they are now, so that a change of role applies at once. */
  async #live(tokenHash?: string): Promise<LiveSession[]> {
    const { sessionHours, inactivityMinutes } = await this.limits();
    const all = this.#db
      .selectFrom('signIn')
      .leftJoin('operator', 'operator.id', 'signIn.operatorId')
      .select([
        'signIn.id',
        'tokenHash',
        'operatorId',
        'method',
        'address',
        'userAgent',
        'startedAt',
        'lastUsedAt',
      ])
      .select(({ fn }) => [
        fn.coalesce('operator.name', 'signIn.name').as('name'),
        fn.coalesce('operator.role', 'signIn.role').as('role'),
      ])
      .where('startedAt', '>', minutesAgo(sessionHours * 60))
      .where('lastUsedAt', '>', minutesAgo(inactivityMinutes))
      .orderBy('startedAt', 'desc');
    const rows = await (tokenHash === undefined ? all : all.where('tokenHash', '=', tokenHash)).execute();
    return rows.flatMap(({ name, role, ...row }) => (role ? [{ ...row, name: name ?? '', role }] : []));
  }
}
