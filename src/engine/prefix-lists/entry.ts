import { attributeFault, attributeValue, type AttributeType } from '../../contract/routing/attribute.ts';
import type { ListChoices, Question } from '../../contract/routing/prefix-import.ts';
import { damagedNumberProblem } from '../../contract/spreadsheet/cells.ts';
import { validate } from '../../contract/wire/decode.ts';

/** One prefix or host of a list, or the reason why it cannot be used. */
export type Entry = string | { readonly reason: string };

/** The ways of rewriting an entry that deserve a warning. */
export type Rewriting = 'range' | 'asterisk' | 'wildcard';

export interface Context {
  readonly choices: ListChoices;
  readonly ask: (question: Question) => void;
  readonly note: (rewriting: Rewriting, from: string, to: Entry) => void;
}

export function valueFault(type: AttributeType, value: string): string | undefined {
  const checked = validate(attributeValue, value);
  return damagedNumberProblem(value) ?? (checked.ok ? attributeFault(type, value) : checked.problem.message);
}

export function checked(type: AttributeType, entry: Entry): Entry {
  const reason = typeof entry === 'string' ? valueFault(type, entry) : undefined;
  return reason === undefined ? entry : { reason };
}
