import { scheduleProblem, timeConditions, type Schedule } from '../../../contract/routing/time-condition.ts';
import { instantIn } from '../../../engine/time/zone.ts';
import { invalid } from '../../platform/refusal.ts';
import { tableStore, type StoreOf } from '../../platform/resources/store.ts';

const table = tableStore(timeConditions, (schedule) => {
  const problem = scheduleProblem(schedule);
  if (problem) throw invalid(problem.path, problem.message);
});

function withInstants<Values extends Schedule>(schedule: Values): Values {
  const { timeZone, startDateTime, endDateTime } = schedule;
  return {
    ...schedule,
    startDateTime: startDateTime && instantIn(timeZone, startDateTime),
    endDateTime: endDateTime && instantIn(timeZone, endDateTime),
  };
}

export const timeConditionStore: StoreOf<typeof timeConditions> = {
  ...table,
  insert: (change, draft) => table.insert(change, withInstants(draft)),
  save: (change, edited, before) => table.save(change, withInstants(edited), before),
};
