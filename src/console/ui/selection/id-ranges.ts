/** Ids as short text, such as `3-9,12`. */
const MOST_IDS = 100_000;

export function rangesOf(ids: Iterable<number>): string {
  const ranges: [number, number][] = [];
  for (const id of [...ids].sort((a, b) => a - b)) {
    const last = ranges.at(-1);
    if (last?.[1] === id - 1) last[1] = id;
    else ranges.push([id, id]);
  }
  return ranges.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join();
}

/** Whatever is not a number or a range is passed over. */
export function idsInRanges(text: string): Set<number> {
  const ids = new Set<number>();
  let room = MOST_IDS;
  for (const range of text.split(',')) {
    const [, first, last = first] = /^(\d{1,15})(?:-(\d{1,15}))?$/.exec(range) ?? [];
    for (let id = Number(first); id <= Number(last) && room > 0; id++, room--) ids.add(id);
  }
  return ids;
}
