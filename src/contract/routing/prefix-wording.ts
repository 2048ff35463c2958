import { counted, listed } from '../wording.ts';
import { parsePrefix, type Segment } from './prefix-notation.ts';

function lengthsOf(segments: readonly Segment[]): [least: number, most: number] {
  let least = 0;
  let most = 0;
  for (const segment of segments) {
    const lengths =
      segment.type === 'choice'
        ? segment.ranges.map(({ low }) => low.length)
        : [segment.type === 'text' ? segment.text.length : 1];
    least += Math.min(...lengths);
    most += Math.max(...lengths);
  }
  return [least, most];
}

function segmentsInWords(segments: readonly Segment[]): string {
  const [first, second] = segments;
  // "123[100-200]" reads best as "123100 to 123200".
  const stem = first?.type === 'text' && second?.type === 'choice' ? first.text : '';
  const parts = segments.slice(stem === '' ? 0 : 1).map((segment, index) => {
    if (segment.type !== 'choice') return segment.type === 'text' ? segment.text : 'any one';
    const head = index === 0 ? stem : '';
    return listed(
      segment.ranges.map(({ low, high }) => (low === high ? head + low : `${head}${low} to ${head}${high}`)),
      'or',
      6,
    );
  });
  return parts.join(', then ');
}

/** What a valid pattern matches: `54324xx#` is "7 digits starting 54324". */
export function prefixInWords(pattern: string): string {
  const { start, exact, ending } = parsePrefix(pattern);
  if (start.length === 0 && ending.length === 0) return exact ? 'an empty number' : 'any number';
  const fixed = start.slice(0, start.findLastIndex(({ type }) => type !== 'any') + 1);
  const [least, most] = lengthsOf([...start, ...ending]);
  const unit = /^[\dx[\](),\- ]*#?$/.test(pattern) ? 'digit' : 'character';
  if (exact && fixed.length === start.length) return `exactly ${segmentsInWords(start)}`;
  let size = 'anything';
  if (exact) size = `${least < most ? `${least} to ` : ''}${counted(most, unit)}`;
  else if (fixed.length < start.length) size = `at least ${counted(least, unit)}`;
  const ends = [
    fixed.length > 0 && `starting ${segmentsInWords(fixed)}`,
    ending.length > 0 && `ending ${segmentsInWords(ending)}`,
  ];
  return `${size} ${ends.filter((words) => words !== false).join(' and ')}`.trim();
}
