/** Writes manipulations as a normalization group. */
import {
  MOST_NORMALIZATION_RULES,
  type Rewrite,
} from '../../../../contract/normalization/normalization-group.ts';
import type { Manipulation, Step } from './manipulations.ts';
import { expressionOf, patternCovers } from './patterns.ts';
import { LeftOut, type SourceRow } from './report.ts';

/** Of several, the first whose pattern matches the number applies. */
export type NumberChange = Pick<Manipulation, 'pattern' | 'steps'>;

export interface Normalization {
  readonly rules: readonly Rewrite[];
  readonly firstMatch: boolean;
}

function changesNumber({ removeLeft, removeRight, leaveRight, prefix, suffix }: Step): boolean {
  return removeLeft + removeRight > 0 || leaveRight !== undefined || prefix + suffix !== '';
}

/** A number that is shorter than what is removed ends up empty. */
function rewriteOf(step: Step, before: string, mark = ''): Rewrite {
  const { removeLeft, removeRight, leaveRight, prefix, suffix } = step;
  const upTo = (count: number): string => (count > 0 ? `.{0,${count}}` : '');
  const kept = leaveRight === undefined ? (removeRight > 0 ? '(.*?)' : '(.*)') : `.*?(.{0,${leaveRight}}?)`;
  const plain = (text: string): string => text.replace(/[$\\]/g, '\\$&');
  return {
    pattern: `^${before}${upTo(removeLeft)}${kept}${upTo(removeRight)}$`,
    replacement: `${mark}${plain(prefix)}$1${plain(suffix)}`,
  };
}

const testOf = ({ pattern }: NumberChange): string => (pattern ? `(?=${expressionOf(pattern)})` : '');

/** A group either stops at a match or runs every rule. To do both, a match marks the number, as in `<2>`, for its further steps. */
function withMarks(changes: readonly NumberChange[]): Rewrite[] {
  const rules = changes.flatMap((change, index) => {
    const mark = `<${index + 1}>`;
    return change.steps.map((step, at) => rewriteOf(step, at === 0 ? `(?!<)${testOf(change)}` : mark, mark));
  });
  return [...rules, { pattern: '^<\\d+>', replacement: '' }];
}

/** Undefined if no number would change. */
export function normalizationOf(all: readonly NumberChange[]): Normalization | undefined {
  const changes = all.slice(0, all.findLastIndex(({ steps }) => steps.some(changesNumber)) + 1);
  if (changes.length === 0) return undefined;
  const isChained = changes.some(({ steps }) => steps.length > 1);
  const needsMarks = isChained && changes.some(({ pattern }) => pattern);
  const rules = needsMarks
    ? withMarks(changes)
    : changes.flatMap((change) => change.steps.map((step) => rewriteOf(step, testOf(change))));
  if (rules.length > MOST_NORMALIZATION_RULES)
    throw new LeftOut(
      `More than ${MOST_NORMALIZATION_RULES} manipulations apply to one of its numbers, which is more than a normalization group holds.`,
    );
  return { rules, firstMatch: !isChained && changes.length > 1 };
}

export function rowsOf(changes: readonly NumberChange[]): SourceRow[] {
  return changes.flatMap(({ steps }) => steps.map(({ row }) => row));
}

/** Adds a change, unless an earlier one takes all its numbers. */
export function withChange(changes: readonly NumberChange[], change: NumberChange): readonly NumberChange[] {
  const isHidden = changes.some(
    ({ pattern }) => !pattern || (change.pattern && patternCovers(pattern, change.pattern)),
  );
  return isHidden ? changes : [...changes, change];
}
