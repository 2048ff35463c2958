/** Says what is wrong with a value in a sentence that reads well both under a form field and in a reply. */
import type { z } from 'zod';
import { counted, listed } from './wording.ts';

export type FieldPath = readonly (string | number)[];

export interface Problem {
  readonly path: FieldPath;
  readonly message: string;
}

const typeNames: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'a JSON object',
};

export function plainMessage(issue: z.core.$ZodRawIssue): string | undefined {
  const missing = issue.input === undefined || issue.input === null;
  switch (issue.code) {
    case 'invalid_type':
      return missing ? 'Required.' : `Must be ${typeNames[issue.expected] ?? issue.expected}.`;
    case 'invalid_value':
      return missing ? 'Required.' : `Must be ${listed(issue.values.map(String), 'or', 12)}.`;
    case 'too_small':
      if (issue.origin === 'string' && issue.minimum === 1) return 'Required.';
      return bounded('at least', issue.origin, Number(issue.minimum));
    case 'too_big':
      return bounded('at most', issue.origin, Number(issue.maximum));
    default:
      return undefined;
  }
}

function bounded(side: string, origin: string, bound: number): string {
  if (origin === 'string') return `Must have ${side} ${counted(bound, 'character')}.`;
  if (origin === 'array') return `Must have ${side} ${counted(bound, 'entry')}.`;
  return `Must be ${side} ${bound.toLocaleString('en')}.`;
}

export function problemOf(issue: z.core.$ZodIssue): Problem {
  if (issue.code === 'invalid_union') {
    // Of "a list or one object", report the form that was meant: the one that got past its outer type.
    const meant = issue.errors.flat().find((inner) => inner.path.length > 0) ?? issue.errors.flat()[0];
    if (meant) return problemOf({ ...meant, path: [...issue.path, ...meant.path] });
  }
  return { path: issue.path.filter((step) => typeof step !== 'symbol'), message: issue.message };
}

export function firstProblem({ issues: [issue] }: z.ZodError): Problem {
  return issue ? problemOf(issue) : { path: [], message: 'Not valid.' };
}
