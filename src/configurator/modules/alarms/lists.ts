import type { SelectQueryBuilder } from 'kysely';
import type { ActiveAlarm, AlarmRecord, SeverityCount } from '../../../contract/alarms/alarm.ts';
import type { ListQuery } from '../../../contract/list-query.ts';
import { conditionsOf } from '../../platform/database/conditions.ts';
import type { Database } from '../../platform/database/database.ts';
import { spanOf } from '../../platform/database/log-tables.ts';
import { untyped } from '../../platform/database/rows.ts';

/** The active alarms are listed whole unless a page is asked for. The history never is. */
const DEFAULT_PAGE_SIZE = 100;

const columns = {
  search: ['name', 'source', 'description'],
  from: { column: 'raisedAt', is: '>=' },
  until: { column: 'raisedAt', is: '<=' },
} as const;

type Rows = SelectQueryBuilder<Record<string, Record<string, unknown>>, string, object>;

function paged(rows: Rows, { page, descending = true, limit = page && DEFAULT_PAGE_SIZE }: ListQuery): Rows {
  const ordered = rows.orderBy('id', descending ? 'desc' : 'asc');
  return limit === undefined ? ordered : ordered.limit(limit).offset(((page ?? 1) - 1) * limit);
}

function activeRows(db: Database, query: ListQuery): Rows {
  return untyped(db).selectFrom<string>('activeAlarm').where(conditionsOf(query, columns));
}

async function historyRows(db: Database, query: ListQuery): Promise<{ rows: Rows }> {
  const { span, rest } = await spanOf(db, 'alarmHistory', query);
  return {
    rows: untyped(db)
      .selectFrom<string>('alarmHistory')
      .where('id', '>=', span.first)
      .where('id', '<=', span.last)
      .where(conditionsOf(rest, columns)),
  };
}

function bySeverity(db: Database, rows: Rows, query: ListQuery): Promise<SeverityCount[]> {
  const counted = (query.limit === undefined ? rows : paged(rows, query)).select('severity');
  return untyped(db)
    .selectFrom(counted.as('counted'))
    .select(({ fn }) => ['severity', fn.countAll().as('count')])
    .groupBy('severity')
    .$castTo<SeverityCount>()
    .execute();
}

export function readActiveAlarms(db: Database, query: ListQuery): Promise<ActiveAlarm[]> {
  return paged(activeRows(db, query), query).selectAll().$castTo<ActiveAlarm>().execute();
}

export function countActive(db: Database, query: ListQuery): Promise<SeverityCount[]> {
  return bySeverity(db, activeRows(db, query), query);
}

export async function readHistory(db: Database, query: ListQuery): Promise<AlarmRecord[]> {
  const { rows } = await historyRows(db, query);
  return paged(rows, { ...query, limit: query.limit ?? DEFAULT_PAGE_SIZE })
    .selectAll()
    .$castTo<AlarmRecord>()
    .execute();
}

export async function countHistory(db: Database, query: ListQuery): Promise<SeverityCount[]> {
  return bySeverity(db, (await historyRows(db, query)).rows, query);
}
