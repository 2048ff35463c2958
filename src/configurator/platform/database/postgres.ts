import { PostgresDialect, type Dialect, type PostgresPoolClient } from 'kysely';
import pg from 'pg';
import { storable } from './storable.ts';

/** The first half of each advisory lock's key. The second says which one of its sort it is. */
export const locks = { writing: 7101, leading: 7102, living: 7103, routerName: 7104 } as const;

export function connectionOptions(url: string): pg.ClientConfig {
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  return {
    connectionString: url,
    connectionTimeoutMillis: 30_000,
    keepAlive: true,
    types,
  };
}

/**
 * PostgreSQL, made to behave as SQLite does: one connection, and one transaction at a time among all configurators.
 * So a change is checked against what is really there, and changes have one order.
 */
export function postgresDialect(url: string, schema: string | undefined, isSnapshot: boolean): Dialect {
  const pool = new pg.Pool({ ...connectionOptions(url), max: 1, idleTimeoutMillis: 0 });
  // A connection that breaks fails the query that uses it, and is replaced.
  pool.on('error', () => undefined).on('connect', (client) => client.on('error', () => undefined));
  const opening = isSnapshot
    ? 'begin isolation level repeatable read read only'
    : `begin; select pg_advisory_xact_lock(${locks.writing}, hashtext(current_schema()))`;
  const prepared = new WeakSet<pg.PoolClient>();

  async function connect(): Promise<PostgresPoolClient> {
    const client = await pool.connect();
    if (schema !== undefined && !prepared.has(client)) {
      const name = client.escapeIdentifier(schema);
      await client
        .query(
          `select pg_advisory_xact_lock(${locks.writing}, 0); create schema if not exists ${name}; set search_path to ${name}`,
        )
        .catch((error: unknown) => {
          client.release(true);
          throw error;
        });
      prepared.add(client);
    }
    const query = (sql: string, parameters: readonly unknown[]): Promise<unknown> =>
      sql === 'begin'
        ? client.query(opening).then(() => ({ rows: [] }))
        : client.query(sql, parameters.map(sendable));
    return { query, release: () => client.release() } as PostgresPoolClient;
  }

  return new PostgresDialect({ pool: { connect, end: () => pool.end() } });
}

/** PostgreSQL's text cannot hold a NUL, which a caller's number or a device's alarm can. */
function sendable(value: unknown): unknown {
  return typeof value === 'string' ? value.replaceAll('\0', '\ufffd') : storable(value);
}
