import * as alarms from '../../../contract/alarms/alarm.ts';
import { acknowledgeAlarms, shelveAlarms } from '../../../contract/alarms/handling.ts';
import { getItem } from '../../platform/changes/subject.ts';
import { rowsById } from '../../platform/database/rows.ts';
import { handle, type Handler } from '../../platform/http/handler.ts';
import { notFound } from '../../platform/refusal.ts';
import { settingsHandlers } from '../../platform/resources/settings.ts';
import { alertmanagerHandler } from './alertmanager.ts';
import { handleAlarm, handleAlarms } from './handling.ts';
import type { AlarmInbox } from './inbox.ts';
import { countActive, countHistory, readActiveAlarms, readHistory } from './lists.ts';
import { retentionStore } from './retention.ts';
import { activeAlarmSubject } from './subject.ts';

export function alarmHandlers(inbox: AlarmInbox): Handler[] {
  return [
    handle(alarms.listActiveAlarms, ({ db, query }) => readActiveAlarms(db, query)),
    handle(alarms.countActiveAlarms, ({ db, query }) => countActive(db, query)),
    handle(alarms.getActiveAlarm, ({ db, params }) => getItem(db, activeAlarmSubject, params.id)),
    handle(alarms.handleAlarm, ({ change, params, body, actor }) =>
      change((current) => handleAlarm(current, params.id, body, actor.name)),
    ),
    handle(acknowledgeAlarms, ({ change, body, actor }) =>
      change((current) => handleAlarms(current, body, actor.name)),
    ),
    handle(shelveAlarms, ({ change, body, actor }) =>
      change((current) => handleAlarms(current, body, actor.name)),
    ),

    handle(alarms.listHistory, ({ db, query }) => readHistory(db, query)),
    handle(alarms.countHistory, ({ db, query }) => countHistory(db, query)),
    handle(alarms.getHistoryRecord, async ({ db, params }) => {
      const [record] = await rowsById(db, 'alarmHistory', [params.id]);
      if (!record) throw notFound('alarmHistory', params.id);
      return record;
    }),

    handle(
      alarms.reportAlarm,
      async ({ body }) => (await inbox.receive(alarms.reportAlarm.body, body))[0] as alarms.AlarmRecord,
    ),
    handle(alarms.reportAlarms, ({ body }) => inbox.receive(alarms.reportAlarms.body, body)),

    alertmanagerHandler(inbox),
    ...settingsHandlers(retentionStore),
  ];
}
