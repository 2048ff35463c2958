import { LONGEST_NUMBER } from '../../contract/normalization/normalization-group.ts';
import { parsePattern, type Term } from '../../contract/normalization/pattern.ts';
import type { NumberPattern } from './number-pattern.ts';
import { PatternTries } from './pattern-tries.ts';

const USUAL_CHARACTERS = Array.from('0123456789+*#a');

function shortestOf(term: Term): string {
  switch (term.type) {
    case 'character':
      return USUAL_CHARACTERS.find((one) => term.has(one.charCodeAt(0))) ?? term.members?.[0] ?? '';
    case 'sequence':
      return term.parts.map(shortestOf).join('');
    case 'choice':
      return term.parts.slice(0, 1).map(shortestOf).join('');
    case 'group':
    case 'atomic':
      return shortestOf(term.body);
    case 'repeat':
      return shortestOf(term.body).repeat(Math.min(term.min, LONGEST_NUMBER)).slice(0, LONGEST_NUMBER);
    case 'anchor':
    case 'look':
    case 'backReference':
      return '';
  }
}

/** A number that the pattern matches, if the obvious one does. */
export function exampleOfRegex(pattern: NumberPattern): string | undefined {
  const number = shortestOf(parsePattern(pattern.source).root).slice(0, LONGEST_NUMBER);
  return new PatternTries().resultOf(pattern, number) === 'MATCH' ? number : undefined;
}
