import { conditions } from '../conditions/all-conditions.ts';
import type { CompiledConditions } from '../rules/compiled-rule.ts';
import type { CheckInputs } from './check-inputs.ts';

/**
 * Whether `wide` takes every call that `narrow` does, leaving aside the origin and the called number. Several rules can
 * cover those two between them, so rule check compares them piece by piece.
 */
export function subsumes(wide: CompiledConditions, narrow: CompiledConditions, inputs: CheckInputs): boolean {
  return wide.tests.every(
    ({ kind }) =>
      kind === 'origin' || kind === 'destinationUser' || conditions[kind].subsumes(wide, narrow, inputs),
  );
}
