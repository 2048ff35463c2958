/**
 * Matches a pattern by backtracking, as Java does, but counts its steps. JavaScript's own expressions could not be
 * stopped once started, and differ from Java's in groups inside loops, possessive counts and classes.
 */
import type { Anchor, Pattern, Term } from '../../contract/normalization/pattern.ts';

/** An everyday pattern takes under a hundred steps. */
export const STEPS_FOR_A_PATTERN = 50_000;

class OutOfSteps extends Error {}

/** A RangeError is the stack running out, which is another way of taking too many steps. */
export function isOutOfSteps(error: unknown): boolean {
  return error instanceof OutOfSteps || error instanceof RangeError;
}

/** One search through one text. */
export interface Search {
  readonly codes: readonly number[];
  /** Each group's start and end, or -1. Group 0 is the whole match. */
  readonly spans: number[];
  /** Where the last match ended. */
  lastEnd: number;
  stepsLeft: number;
  /** Scratch space: each group, loop and look has its own slots. */
  readonly slots: number[];
  /** Places from which an outermost loop is known to fail. They keep `(\d+)+$` from taking exponential time. */
  readonly deadEnds: Set<number>;
}

/** Whether the rest of the pattern matches from here. */
export type Matcher = (search: Search, at: number) => boolean;

export function newSearch(text: string, stepsLeft: number): Search {
  const codes = Array.from(text, (character) => character.codePointAt(0) ?? 0);
  return { codes, spans: [], slots: [], deadEnds: new Set(), lastEnd: 0, stepsLeft };
}

/** Looks for the first match at or after `from`, and leaves it in the search's spans. */
export function findMatch(
  { matcher, groupCount }: { readonly matcher: Matcher; readonly groupCount: number },
  search: Search,
  from: number,
): boolean {
  const { codes, spans } = search;
  spans.length = 2 * (groupCount + 1);
  spans.fill(-1);
  search.deadEnds.clear();
  for (let start = from; start <= codes.length; start++) {
    if (!matcher(search, start)) continue;
    spans[0] = start;
    return true;
  }
  return false;
}

type Of<Type extends Term['type']> = Term & { readonly type: Type };

function spend(search: Search, steps = 1): void {
  if ((search.stepsLeft -= steps) < 0) throw new OutOfSteps();
}

const isWordAt = ({ codes }: Search, at: number): boolean =>
  /[\p{L}\p{Nd}_]/u.test(String.fromCodePoint(codes[at] ?? 32));

const anchors: Record<Anchor, Matcher> = {
  start: (_, at) => at === 0,
  lineStart: ({ codes }, at) => at === 0 && codes.length > 0,
  end: ({ codes }, at) => at === codes.length,
  lastEnd: ({ lastEnd }, at) => at === lastEnd,
  boundary: (search, at) => isWordAt(search, at - 1) !== isWordAt(search, at),
  notBoundary: (search, at) => isWordAt(search, at - 1) === isWordAt(search, at),
};

export function matcherOf({ root, hasBackReference }: Pattern): Matcher {
  let slotCount = 0;

  /** `isOutermost`: what follows depends on nothing but the position, so a failure there can be remembered. */
  function compile(term: Term, next: Matcher, isOutermost: boolean): Matcher {
    switch (term.type) {
      case 'character':
        return (search, at) => {
          spend(search);
          return at < search.codes.length && term.has(search.codes[at] ?? 0) && next(search, at + 1);
        };
      case 'anchor':
        return (search, at) => {
          spend(search);
          return anchors[term.anchor](search, at) && next(search, at);
        };
      case 'sequence':
        return term.parts.reduceRight((rest, part) => compile(part, rest, isOutermost), next);
      case 'choice': {
        const options = term.parts.map((part) => compile(part, next, isOutermost));
        return (search, at) => {
          spend(search, options.length);
          return options.some((option) => option(search, at));
        };
      }
      case 'group':
        return group(term, next, isOutermost);
      case 'atomic':
        return atomic(term, next);
      case 'look':
        return look(term, next);
      case 'repeat':
        return term.body.type === 'character' ? run(term, term.body, next) : loop(term, next, isOutermost);
      case 'backReference':
        return backReference(term, next);
    }
  }

  function group({ number, body }: Of<'group'>, next: Matcher, isOutermost: boolean): Matcher {
    const slot = slotCount++;
    const close: Matcher = (search, at) => {
      const before = search.spans.splice(2 * number, 2, search.slots[slot] ?? 0, at);
      if (next(search, at)) return true;
      search.spans.splice(2 * number, 2, ...before);
      return false;
    };
    return remembering(slot, compile(body, close, isOutermost));
  }

  function atomic({ body }: Of<'atomic'>, next: Matcher): Matcher {
    const slot = slotCount++;
    const inner = compile(body, ({ slots }, at) => (slots[slot] = at) >= 0, false);
    return (search, at) => inner(search, at) && next(search, search.slots[slot] ?? at);
  }

  function look({ body, behind, isNegated }: Of<'look'>, next: Matcher): Matcher {
    const slot = slotCount++;
    const inner = compile(body, ({ slots }, at) => !behind || at === slots[slot], false);
    const holds: Matcher = (search, at) => {
      if (!behind) return inner(search, at);
      for (let length = behind.min; length <= Math.min(at, behind.max); length++) {
        spend(search);
        if (inner(search, at - length)) return true;
      }
      return false;
    };
    const marked = remembering(slot, holds);
    return (search, at) => marked(search, at) !== isNegated && next(search, at);
  }

  function loop({ body, min, max, isLazy }: Of<'repeat'>, next: Matcher, isOutermost: boolean): Matcher {
    const countSlot = slotCount++;
    const startSlot = slotCount++;
    const remembers = isOutermost && !hasBackReference && max === Infinity;
    const advance = (search: Search, at: number, count: number): boolean => {
      spend(search);
      if (count < min) return again(search, at, count);
      if (count >= max) return next(search, at);
      const place = countSlot * 1024 + at;
      if (remembers && search.deadEnds.has(place)) return false;
      const isMatch = isLazy
        ? next(search, at) || again(search, at, count)
        : again(search, at, count) || next(search, at);
      if (remembers && !isMatch) search.deadEnds.add(place);
      return isMatch;
    };
    // A round that consumed nothing ends the loop.
    const round = remembering(
      startSlot,
      compile(
        body,
        (search, at) =>
          at === search.slots[startSlot]
            ? next(search, at)
            : advance(search, at, search.slots[countSlot] ?? 0),
        false,
      ),
    );
    const again = (search: Search, at: number, count: number): boolean => {
      const before = search.slots[countSlot] ?? 0;
      search.slots[countSlot] = count + 1;
      const isMatch = round(search, at);
      search.slots[countSlot] = before;
      return isMatch;
    };
    return (search, at) => advance(search, at, 0);
  }

  return compile(root, ({ spans }, at) => (spans[1] = at) >= 0, true);
}

/** Keeps the position in a slot for as long as `inner` runs. */
function remembering(slot: number, inner: Matcher): Matcher {
  return (search, at) => {
    spend(search);
    const before = search.slots[slot] ?? -1;
    search.slots[slot] = at;
    const isMatch = inner(search, at);
    search.slots[slot] = before;
    return isMatch;
  };
}

/** A repeat of one character needs no recursion. */
function run({ min, max, isLazy }: Of<'repeat'>, { has }: Of<'character'>, next: Matcher): Matcher {
  return (search, at) => {
    const { codes } = search;
    let length = 0;
    while (length < max && at + length < codes.length && has(codes[at + length] ?? 0)) length++;
    spend(search, 1 + length);
    for (let less = 0; less <= length - min; less++)
      if (next(search, at + (isLazy ? min + less : length - less))) return true;
    return false;
  };
}

function backReference({ number, ignoresCase }: Of<'backReference'>, next: Matcher): Matcher {
  const folded = (code = -1): number => (ignoresCase && code >= 65 && code <= 90 ? code + 32 : code);
  return (search, at) => {
    const [start = -1, end = -1] = search.spans.slice(2 * number);
    spend(search, 1 + end - start);
    const isSame =
      start >= 0 &&
      search.codes
        .slice(start, end)
        .every((code, offset) => folded(code) === folded(search.codes[at + offset]));
    return isSame && next(search, at + end - start);
  };
}
