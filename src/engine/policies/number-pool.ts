/** A prefix group read as a pool of whole numbers, which are counted and picked without ever being listed. */
import { parsePrefix, type Range, type Segment } from '../../contract/routing/prefix-notation.ts';

interface Choices {
  readonly size: number;
  readonly at: (index: number) => string;
}

function anyOfThese(all: readonly Choices[]): Choices {
  return {
    size: all.reduce((sum, { size }) => sum + size, 0),
    at(index) {
      let rest = index;
      for (const { size, at } of all) {
        if (rest < size) return at(rest);
        rest -= size;
      }
      return '';
    },
  };
}

function inTurn(all: readonly Choices[]): Choices {
  return {
    size: all.reduce((product, { size }) => product * size, 1),
    at(index) {
      let rest = index;
      return all.reduceRight((text, { size, at }) => {
        const own = at(rest % size);
        rest = Math.floor(rest / size);
        return own + text;
      }, '');
    },
  };
}

function rangeOf({ low, high }: Range): Choices {
  if (low === high) return { size: 1, at: () => low };
  return {
    size: Number(BigInt(high) - BigInt(low)) + 1,
    at: (index) => String(BigInt(low) + BigInt(index)).padStart(low.length, '0'),
  };
}

function choicesOf(segment: Segment): Choices {
  if (segment.type === 'choice') return anyOfThese(segment.ranges.map(rangeOf));
  return rangeOf(
    segment.type === 'any' ? { low: '0', high: '9' } : { low: segment.text, high: segment.text },
  );
}

/** `+15550100` is one number, `+155501[00-49]` fifty and `+155501xx` a hundred. */
export function poolOf(patterns: readonly string[]): Choices {
  const numbers = patterns.map(parsePrefix).map(({ start, ending }) => [...start, ...ending]);
  return anyOfThese(
    numbers.filter((segments) => segments.length > 0).map((segments) => inTurn(segments.map(choicesOf))),
  );
}
