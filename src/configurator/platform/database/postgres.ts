import { PostgresDialect, type Dialect, type PostgresPoolClient } from 'kysely';
import pg from 'pg';
import { storable } from './storable.ts';

/** The first half of each advisory lock's key. The second says which one of its sort it is. */
export const locks = { writing: 7101, leading: 7102, living: 7103, routerName: 7104 } as const;

/** The database then frees the locks of a machine that has vanished within about ten seconds. */
export const SERVER_KEEPALIVES =
  'set tcp_keepalives_idle = 4; set tcp_keepalives_interval = 2; set tcp_keepalives_count = 3';

/** Keepalives notice silence only while no data is in flight. This notices it at any time. */
const QUERY_TIMEOUT_MS = 60_000;

export interface PostgresOptions {
  /** A transaction only reads, sees one moment, and holds up no writer. */
  readonly isSnapshot?: boolean;
  /** How many queries may run at once. */
  readonly connections?: number;
  /** Queries may take any time, as a migration's must. */
  readonly hasNoTimeout?: boolean;
}

export function connectionOptions(url: string): pg.ClientConfig {
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  return {
    connectionString: url,
    connectionTimeoutMillis: 30_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 5000,
    types,
  };
}

function preparationFor(client: pg.PoolClient, schema: string | undefined, hasNoTimeout: boolean): string {
  const statements = [SERVER_KEEPALIVES];
  if (!hasNoTimeout)
    statements.push(
      `set statement_timeout = ${QUERY_TIMEOUT_MS}`,
      `set idle_in_transaction_session_timeout = ${QUERY_TIMEOUT_MS}`,
    );
  if (schema !== undefined) {
    const name = client.escapeIdentifier(schema);
    statements.push(
      `select pg_advisory_xact_lock(${locks.writing}, 0)`,
      `create schema if not exists ${name}`,
      `set search_path to ${name}`,
    );
  }
  return statements.join('; ');
}

/**
 * PostgreSQL, made to behave as SQLite does: one transaction at a time in a schema, among all configurators.
 * So a change is checked against what is really there, and changes have one order.
 */
export function postgresDialect(
  url: string,
  schema: string | undefined,
  { isSnapshot = false, connections = 1, hasNoTimeout = false }: PostgresOptions,
): Dialect {
  const pool = new pg.Pool({
    ...connectionOptions(url),
    min: 1,
    max: connections,
    query_timeout: hasNoTimeout ? undefined : QUERY_TIMEOUT_MS,
  });
  // A connection that breaks fails the query that uses it, and is replaced.
  pool.on('error', () => undefined).on('connect', (client) => client.on('error', () => undefined));
  const opening = isSnapshot
    ? 'begin isolation level repeatable read read only'
    : `begin; select pg_advisory_xact_lock(${locks.writing}, hashtext(current_schema()))`;
  const prepared = new WeakSet<pg.PoolClient>();

  async function connect(): Promise<PostgresPoolClient> {
    const client = await pool.connect();
    // Set by an error that is not the database's own answer, such as a timeout. The connection is then dropped.
    let failure: Error | undefined;
    async function run(sql: string, parameters?: unknown[]): Promise<unknown> {
      if (failure) throw failure;
      return client.query(sql, parameters).catch((error: unknown) => {
        if (error instanceof Error && !(error instanceof pg.DatabaseError)) failure = error;
        throw error;
      });
    }
    if (!prepared.has(client)) {
      await run(preparationFor(client, schema, hasNoTimeout)).catch((error: unknown) => {
        client.release(true);
        throw error;
      });
      prepared.add(client);
    }
    async function begin(): Promise<unknown> {
      // If the lock cannot be had, the transaction has begun all the same, and Kysely does not roll it back.
      await run(opening).catch((error: unknown) => {
        throw (failure = error as Error);
      });
      return { rows: [] };
    }
    const query = (sql: string, parameters: readonly unknown[]): Promise<unknown> =>
      sql === 'begin' ? begin() : run(sql, parameters.map(sendable));
    return { query, release: () => client.release(failure) } as PostgresPoolClient;
  }
  return new PostgresDialect({ pool: { connect, end: () => pool.end() } });
}

/** PostgreSQL's text cannot hold a NUL, which a caller's number or a device's alarm can. */
function sendable(value: unknown): unknown {
  return typeof value === 'string' ? value.replaceAll('\0', '\ufffd') : storable(value);
}
