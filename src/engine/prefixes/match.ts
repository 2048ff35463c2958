import type { PrefixPattern, Range, Segment } from '../../contract/routing/prefix-notation.ts';

export function matchesPrefix({ start, exact, ending }: PrefixPattern, number: string): boolean {
  const ends = endsOf(start, number, [0]);
  if (ends.length === 0) return false;
  if (exact) return ends.includes(number.length);
  if (ending.length === 0) return true;
  const earliest = Math.min(...ends);
  const starts = Array.from({ length: number.length - earliest }, (_, offset) => earliest + offset);
  return endsOf(ending, number, starts).includes(number.length);
}

/** Where the segments can end. Choices of unequal length give several, followed together and not by backtracking. */
function endsOf(segments: readonly Segment[], number: string, starts: number[]): number[] {
  let positions = starts;
  for (const segment of segments) {
    const next: number[] = [];
    for (const position of positions) {
      for (const length of lengthsAt(segment, number, position)) {
        if (!next.includes(position + length)) next.push(position + length);
      }
    }
    if (next.length === 0) return next;
    positions = next;
  }
  return positions;
}

function lengthsAt(segment: Segment, number: string, position: number): number[] {
  switch (segment.type) {
    case 'text':
      return number.startsWith(segment.text, position) ? [segment.text.length] : [];
    case 'any':
      return position < number.length ? [1] : [];
    case 'choice':
      return segment.ranges
        .filter((range) => isInRange(range, number, position))
        .map(({ low }) => low.length);
  }
}

function isInRange({ low, high }: Range, number: string, position: number): boolean {
  if (low === high) return number.startsWith(low, position);
  const part = number.slice(position, position + low.length);
  return part.length === low.length && part >= low && part <= high && /^\d+$/.test(part);
}
