import { getOrCreate } from '../../contract/collections.ts';
import { CallerTable } from './caller-table.ts';

/** What guards know of callers now. The engine only reads it: a router or the configurator does the counting. */
export interface KnownCallers {
  of(guardId: number): Pick<CallerTable, 'isListed' | 'wouldTrip'>;
}

export class CallerTables implements KnownCallers {
  readonly byGuard = new Map<number, CallerTable>();

  of(guardId: number): CallerTable {
    return getOrCreate(this.byGuard, guardId, newTable);
  }
}

function newTable(): CallerTable {
  return new CallerTable();
}
