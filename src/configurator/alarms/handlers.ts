import * as alarms from '../../contract/alarms/alarm.ts';
import { applyChange, OBSERVED } from '../change/change.ts';
import { getItem } from '../change/subject.ts';
import { handle, type Handler } from '../http/handler.ts';
import { checkReferences } from '../resources/store.ts';
import { activeAlarmSubject, handleAlarm, reportAlarm } from './life-cycle.ts';
import { countActive, readActiveAlarms } from './lists.ts';

export const alarmHandlers: Handler[] = [
  handle(alarms.listActiveAlarms, ({ db, query }) => readActiveAlarms(db, query)),
  handle(alarms.countActiveAlarms, ({ db, query }) => countActive(db, query)),
  handle(alarms.getActiveAlarm, ({ db, params }) => getItem(db, activeAlarmSubject, params.id)),
  handle(alarms.handleAlarm, ({ change, params, body, actor }) =>
    change((current) => handleAlarm(current, params.id, body, actor.name)),
  ),

  handle(alarms.reportAlarm, (request) =>
    applyChange(request, OBSERVED, async (change) => {
      await checkReferences(change.db, alarms.reportAlarm.body, request.body);
      return reportAlarm(change, request.body);
    }),
  ),

  handle(alarms.reportAlarms, (request) =>
    applyChange(request, OBSERVED, async (change) => {
      await checkReferences(change.db, alarms.reportAlarms.body, request.body);
      const records = [];
      for (const report of request.body) records.push(await reportAlarm(change, report));
      return records;
    }),
  ),
];
