import type { ActiveAlarm, listActiveAlarms, SeverityCount } from '../../contract/alarms/alarm.ts';
import type { QueryOf } from '../../contract/list-query.ts';
import { conditionsOf } from '../database/conditions.ts';
import type { Database } from '../database/database.ts';

type ActiveQuery = QueryOf<typeof listActiveAlarms>;

const DEFAULT_PAGE_SIZE = 100;

const columns = {
  search: ['name', 'source', 'description'],
  from: { column: 'raisedAt', is: '>=' },
  until: { column: 'raisedAt', is: '<=' },
} as const;

export async function readActiveAlarms(db: Database, query: ActiveQuery): Promise<ActiveAlarm[]> {
  const { page, descending = true, limit = page && DEFAULT_PAGE_SIZE } = query;
  const all = db
    .selectFrom('activeAlarm')
    .selectAll()
    .where(conditionsOf(query, columns))
    .orderBy('id', descending ? 'desc' : 'asc');
  return (limit === undefined ? all : all.limit(limit).offset(((page ?? 1) - 1) * limit)).execute();
}

export function countActive(db: Database, query: ActiveQuery): Promise<SeverityCount[]> {
  return db
    .selectFrom('activeAlarm')
    .select(({ fn }) => ['severity', fn.countAll<number>().as('count')])
    .where(conditionsOf(query, columns))
    .groupBy('severity')
    .execute();
}
