/** Sets of numbers that are made of patterns. A row can ask for several at once, and a tag excludes its better matches. */
import type { Attribute } from '../../../../contract/routing/attribute.ts';
import { expressionOf, mayOverlap, patternCovers, type Pattern } from './patterns.ts';
import { LeftOut } from './report.ts';

/** The numbers that match each pattern of `all` and no pattern of `none`. */
export interface Term {
  readonly all: readonly Pattern[];
  readonly none: readonly Pattern[];
}

/** The numbers of any of its terms. */
export type NumberSet = readonly Term[];

export const ANY_NUMBER: NumberSet = [{ all: [], none: [] }];

const MOST_PAIRS = 1_000_000;

export function numbersMatching(pattern: Pattern | undefined): NumberSet {
  return pattern ? [{ all: [pattern], none: [] }] : ANY_NUMBER;
}

/** The term without the patterns that change nothing, or no term if it is plainly empty. */
export function simplified({ all, none }: Term): Term[] {
  const fits = (one: Pattern): boolean => all.every((other) => mayOverlap(one, other));
  if (!all.every(fits)) return [];
  const excluded = [...new Set(none.filter(fits))];
  if (excluded.some((one) => all.some((other) => patternCovers(one, other)))) return [];
  const narrowest = all.reduce<Pattern[]>(
    (kept, one) =>
      kept.some((other) => patternCovers(one, other))
        ? kept
        : [...kept.filter((other) => !patternCovers(other, one)), one],
    [],
  );
  return [{ all: narrowest, none: excluded }];
}

export function numbersInBoth(one: NumberSet, other: NumberSet): NumberSet {
  if (one === ANY_NUMBER || one === other) return other;
  if (other === ANY_NUMBER) return one;
  if (one.length * other.length > MOST_PAIRS) throw new LeftOut('Its tags combine too many dial plan rules.');
  return one.flatMap((a) =>
    other.flatMap((b) => simplified({ all: [...a.all, ...b.all], none: [...a.none, ...b.none] })),
  );
}

function termCovers(wide: Term, narrow: Term): boolean {
  return (
    wide.all.every((one) => narrow.all.some((other) => patternCovers(one, other))) &&
    wide.none.every(
      (one) =>
        narrow.none.some((other) => patternCovers(other, one)) ||
        narrow.all.some((other) => !mayOverlap(one, other)),
    )
  );
}

/** True only if `wide` holds every number of `narrow`. */
export function numbersCover(wide: NumberSet, narrow: NumberSet): boolean {
  return wide === narrow || narrow.every((term) => wide.some((other) => termCovers(other, term)));
}

/** A prefix wherever one will do. A rule that takes any number has none. */
export function attributesOf(numbers: NumberSet): Attribute[] {
  if (numbersCover(numbers, ANY_NUMBER)) return [];
  return numbers.map(({ all, none }): Attribute => {
    const [last, ...others] = all.toReversed();
    if (last && others.length + none.length === 0) return { type: 'PREFIX', value: last.text };
    const required = others.map((one) => `(?=${expressionOf(one)})`).join('');
    const excluded = none.length > 0 ? `(?!${none.map(expressionOf).join('|')})` : '';
    return { type: 'REGEX', value: `^${required}${excluded}${last ? expressionOf(last) : ''}` };
  });
}
