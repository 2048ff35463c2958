/** The difference between two long lists of distinct strings, such as a prefix group before and after an edit. */
import { z } from 'zod';

/** `at` is an index in the list as it was before any splice. */
export const splice = z.object({
  at: z.int().min(0),
  removed: z.array(z.string()),
  added: z.array(z.string()),
});
export type Splice = z.output<typeof splice>;

/** Finding more differences than this would hold up other requests. */
const MOST_ENTRIES_SPLICED = 20_000;

/** Undefined if the lists differ too much. Apart from one pass of comparisons, the cost follows the size of the edit. */
export function splicesBetween(before: readonly string[], after: readonly string[]): Splice[] | undefined {
  const splices: Splice[] = [];
  let allowance = MOST_ENTRIES_SPLICED;
  let at = 0;
  let afterAt = 0;
  for (;;) {
    while (at < before.length && before[at] === after[afterAt]) {
      at++;
      afterAt++;
    }
    if (at === before.length && afterAt === after.length) return splices;
    const gap = gapAt(before, at, after, afterAt, allowance);
    if (!gap) return undefined;
    allowance -= gap.removed + gap.added;
    if (allowance < 0) return undefined;
    splices.push({
      at,
      removed: before.slice(at, at + gap.removed),
      added: after.slice(afterAt, afterAt + gap.added),
    });
    at += gap.removed;
    afterAt += gap.added;
  }
}

/** How far it is in each list to the nearest entry that both have. The end of a list counts as such an entry. */
function gapAt(
  before: readonly string[],
  at: number,
  after: readonly string[],
  afterAt: number,
  farthest: number,
): { removed: number; added: number } | undefined {
  const seenBefore = new Map<string | undefined, number>();
  const seenAfter = new Map<string | undefined, number>();
  for (let offset = 0; offset <= farthest; offset++) {
    const old = before[at + offset];
    const current = after[afterAt + offset];
    if (!seenBefore.has(old)) seenBefore.set(old, offset);
    if (!seenAfter.has(current)) seenAfter.set(current, offset);
    const common = seenAfter.has(old) ? old : current;
    const removed = seenBefore.get(common);
    const added = seenAfter.get(common);
    if (removed !== undefined && added !== undefined) return { removed, added };
  }
  return undefined;
}

/** Undefined if the list does not hold what the splices remove. */
export function spliced(list: readonly string[], splices: readonly Splice[]): string[] | undefined {
  const parts: string[][] = [];
  let from = 0;
  for (const { at, removed, added } of splices) {
    if (at < from || at > list.length || removed.some((entry, offset) => list[at + offset] !== entry))
      return undefined;
    parts.push(list.slice(from, at), added);
    from = at + removed.length;
  }
  return ([] as string[]).concat(...parts, list.slice(from));
}

/** The splices that take these back. */
export function inverseOf(splices: readonly Splice[]): Splice[] {
  let shift = 0;
  return splices.map(({ at, removed, added }) => {
    const inverse = { at: at + shift, removed: added, added: removed };
    shift += added.length - removed.length;
    return inverse;
  });
}
