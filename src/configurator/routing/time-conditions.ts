import { scheduleProblem, timeConditions } from '../../contract/routing/time-condition.ts';
import { invalid } from '../refusal.ts';
import { tableStore } from '../resources/store.ts';

export const timeConditionStore = tableStore(timeConditions, (schedule) => {
  const problem = scheduleProblem(schedule);
  if (problem) throw invalid(problem.path, problem.message);
});
