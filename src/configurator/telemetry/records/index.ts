/** A call's row, and what a node's report makes of it. */
export {
  countCalls,
  firstIdAt,
  insertCalls,
  recordIn,
  rowOf,
  timeOfCall,
  writeCalls,
  type CallRow,
} from './call-rows.ts';
export { durationsOf, withReport, type Progress } from './progress.ts';
