import { parsePattern } from '../../contract/normalization/pattern.ts';
import { matcherOf, type Matcher } from '../normalization/matcher.ts';
import { matchesEveryNumber, startsOf, type Start } from './pattern-starts.ts';

/** A rule's `REGEX` attribute, ready to be searched for in a number. */
export interface NumberPattern {
  readonly source: string;
  readonly matcher: Matcher;
  readonly groupCount: number;
  readonly starts: readonly Start[];
  readonly matchesEveryNumber: boolean;
}

export function compilePattern(source: string): NumberPattern {
  const pattern = parsePattern(source);
  return {
    source,
    matcher: matcherOf(pattern),
    groupCount: pattern.groupCount,
    starts: startsOf(pattern.root),
    matchesEveryNumber: matchesEveryNumber(pattern.root),
  };
}
