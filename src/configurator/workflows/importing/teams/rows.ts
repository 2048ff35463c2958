/** What an import says of each route, policy, dial plan and rule. */
import type { ImportRow } from '../../../../contract/importing/import.ts';
import { SyntaxFault } from '../../../../contract/syntax-fault.ts';

type Place = Pick<ImportRow, 'table' | 'row' | 'name'>;

export type Attempt<Value> = { readonly value: Value } | { readonly problem: string };

/** `field` is what is being translated, by Teams' name for it. */
export function attempt<Value>(field: string, translate: () => Value): Attempt<Value> {
  try {
    return { value: translate() };
  } catch (error) {
    if (error instanceof SyntaxFault) return { problem: `${field}: ${error.message}` };
    throw error;
  }
}

/** It is exact unless one of the differences holds. */
export function keptRow(place: Place, differences: readonly (string | false)[]): ImportRow {
  const reason = differences.filter((difference) => difference !== false).join(' ');
  return { ...place, fidelity: reason === '' ? 'EXACT' : 'APPROXIMATE', reason };
}

export function leftOutRow(place: Place, reason: string): ImportRow {
  return { ...place, fidelity: 'LEFT_OUT', reason };
}
