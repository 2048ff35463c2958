import { getOrCreate } from '../../../../contract/collections.ts';
import type { ImportRow } from '../../../../contract/importing/import.ts';
import { clippedLine, quoted } from '../../../../contract/wording.ts';
import type { IniRow } from '../../../modules/devices/index.ts';

export interface SourceRow extends IniRow {
  /** As the manuals spell it. */
  readonly table: string;
  readonly name: string;
}

/** A row that cannot be imported. The message is a sentence that says why. */
export class LeftOut extends Error {}

/** A row that takes no call, so that nothing changes without it. */
export class NotForCalls extends LeftOut {}

/** A name or a pattern from the file. No other cell may be shown. */
export function shown(text: string): string {
  return quoted(clippedLine(text, 60));
}

export function titleOf({ table, index, name }: SourceRow): string {
  return name || `${table} ${index}`;
}

/** What became of each row. */
export class Report {
  readonly #imported = new Set<SourceRow>();
  readonly #differences = new Map<SourceRow, Set<string>>();
  readonly #reasons = new Map<SourceRow, string>();

  imported(rows: readonly SourceRow[]): void {
    for (const row of rows) this.#imported.add(row);
  }

  differs(row: SourceRow, how: string): void {
    getOrCreate(this.#differences, row, () => new Set<string>()).add(how);
  }

  leaveOut(row: SourceRow, reason: string): void {
    this.#reasons.set(row, reason);
  }

  /** Undefined if `read` leaves the rows out. `consequence` then says what happens to their calls. */
  attempt<Value>(
    rows: SourceRow | readonly SourceRow[],
    consequence: string,
    read: () => Value,
  ): Value | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof LeftOut)) throw error;
      for (const row of [rows].flat())
        this.leaveOut(row, error instanceof NotForCalls ? error.message : `${error.message} ${consequence}`);
      return undefined;
    }
  }

  of(row: SourceRow): ImportRow {
    const { table, index, name } = row;
    const about = { table, row: String(index), name };
    const reason = this.#reasons.get(row);
    if (!this.#imported.has(row))
      return {
        ...about,
        fidelity: 'LEFT_OUT',
        reason: reason ?? 'It applies to no call that the imported rules route.',
      };
    const differences = [...(this.#differences.get(row) ?? []), ...(reason === undefined ? [] : [reason])];
    return {
      ...about,
      fidelity: differences.length > 0 ? 'APPROXIMATE' : 'EXACT',
      reason: differences.join(' '),
    };
  }
}
