import { getOrCreate } from '../../contract/collections.ts';
import { findMatch, isOutOfSteps, newSearch, STEPS_FOR_A_PATTERN } from '../normalization/matcher.ts';
import type { NumberPattern } from './number-pattern.ts';

export const STEPS_FOR_A_CALL = 200_000;

export type PatternResult = 'MATCH' | 'NO_MATCH' | 'OUT_OF_STEPS';

/**
 * The patterns that one call has tried, in policies and rules, and the steps that it has left. A pattern runs once on
 * a number, so two rules with the same pattern agree even when the steps run out. Rule check relies on that.
 */
export class PatternTries {
  #stepsLeft = STEPS_FOR_A_CALL;
  /** By number, then by pattern. Most calls try none. */
  #results: Map<string, Map<string, PatternResult>> | undefined;

  resultOf(pattern: NumberPattern, number: string): PatternResult {
    this.#results ??= new Map();
    const results = getOrCreate(this.#results, number, () => new Map<string, PatternResult>());
    return getOrCreate(results, pattern.source, () => this.#run(pattern, number));
  }

  /** In the order that they were tried. */
  tried(): { readonly source: string; readonly result: PatternResult }[] {
    return [...(this.#results?.values() ?? [])].flatMap((results) =>
      [...results].map(([source, result]) => ({ source, result })),
    );
  }

  #run(pattern: NumberPattern, number: string): PatternResult {
    const allowed = Math.min(this.#stepsLeft, STEPS_FOR_A_PATTERN);
    if (allowed === 0) return 'OUT_OF_STEPS';
    const search = newSearch(number, allowed);
    try {
      return findMatch(pattern, search, 0) ? 'MATCH' : 'NO_MATCH';
    } catch (error) {
      if (!isOutOfSteps(error)) throw error;
      return 'OUT_OF_STEPS';
    } finally {
      this.#stepsLeft -= allowed - Math.max(0, search.stepsLeft);
    }
  }
}
