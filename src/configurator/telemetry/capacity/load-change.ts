/**
 * What calls add to the load. A call's share follows from its row alone, and a change takes the old row's share back
 * before it adds the new one. So no order of reports can make a count drift.
 */
import { isAnswered } from '../../../contract/calls/call-outcome.ts';
import { getOrCreate } from '../../../contract/collections.ts';
import { elementKey, type ElementKey } from '../../../engine/limits/capacities.ts';
import { elementsOnPath } from '../../../engine/limits/used-elements.ts';
import type { Tally } from '../../../engine/records/batch.ts';
import type { CallRecord, RecordedPath } from '../../../engine/records/call-record.ts';
import type { WritableCallDatabase } from '../../platform/database/call-tables.ts';
import type { FigureTables, LoadPhase } from '../../platform/database/figure-tables.ts';
import { mergeRows } from '../../platform/database/merge-rows.ts';
import { recordIn, routeOf, type CallRow, type CallTransition } from '../records/index.ts';
import { phases } from './phases.ts';

interface Holding {
  readonly phase: LoadPhase;
  readonly path: RecordedPath | undefined;
}

/** Undefined once the call has ended. After a failure that is not final, it is on its next route. */
function holdingOf({ isPartial, attempts }: CallRow, record: CallRecord): Holding | undefined {
  if (!isPartial) return undefined;
  const last = attempts?.findLast(({ status }) => isAnswered(status)) ?? attempts?.at(-1) ?? { number: 1 };
  if (last.status !== undefined && !isAnswered(last.status))
    return { phase: 'SETTING_UP', path: routeOf(record, { number: last.number + 1 }) };
  // A hang-up ends the call even if the report of its answer was lost.
  if (last.releasedAt !== undefined) return undefined;
  return { phase: last.status === undefined ? 'SETTING_UP' : 'UP', path: routeOf(record, last) };
}

interface Origin {
  readonly at: number;
  readonly nodeId: number;
}

export class LoadChange {
  readonly #rows = new Map<string, FigureTables['callLoad']>();

  addTransitions(transitions: readonly CallTransition[]): this {
    for (const { before, after } of transitions) {
      if (before) this.#addRow(before, -1);
      if (after) this.#addRow(after, 1);
    }
    return this;
  }

  /** While no records are kept no report is taken either, so these calls count until they lapse. */
  addTallies(tallies: readonly Tally[]): this {
    for (const { at, nodeId, peerConnectionId, firstWay: path, count } of tallies) {
      if (nodeId === null || !path) continue;
      this.#add('STARTED', at, elementsOnPath(nodeId, path), count);
      this.#hold({ at, nodeId }, peerConnectionId, { phase: 'SETTING_UP', path }, count);
    }
    return this;
  }

  async save(db: WritableCallDatabase): Promise<void> {
    const changed = [...this.#rows.values()].filter(({ calls }) => calls !== 0);
    await mergeRows(db, 'callLoad', changed, { key: ['phase', 'start', 'element'], added: ['calls'] });
  }

  #addRow(row: CallRow, times: number): void {
    const record = recordIn(row);
    const first = record.routes?.[0] ?? (row.attempts?.[0] && routeOf(record, row.attempts[0]));
    if (first) this.#add('STARTED', record.at, elementsOnPath(record.nodeId, first), times);
    const holding = holdingOf(row, record);
    if (holding) this.#hold(record, row.incomingPeerConnectionId, holding, times);
  }

  #hold({ at, nodeId }: Origin, incomingId: number | null, { phase, path }: Holding, times: number): void {
    const keys = elementsOnPath(nodeId, path ?? { nodeId, peerConnectionId: null });
    if (incomingId !== null) keys.push(elementKey('peerConnection', incomingId));
    this.#add(phase, at, keys, times);
  }

  #add(phase: LoadPhase, at: number, keys: readonly ElementKey[], times: number): void {
    const { slotSeconds } = phases[phase];
    const start = Math.floor(at / 1000 / slotSeconds) * slotSeconds;
    for (const element of keys)
      getOrCreate(this.#rows, `${phase} ${start} ${element}`, () => ({
        phase,
        start,
        element,
        calls: 0,
      })).calls += times;
  }
}
