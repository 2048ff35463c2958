import { replaceEqualDeep } from '@tanstack/react-query';
import type { Graph } from './model.ts';

function reusedIn<Item>(
  previous: ReadonlyMap<string, Item>,
  next: ReadonlyMap<string, Item>,
): ReadonlyMap<string, Item> {
  const items = new Map(Array.from(next, ([key, item]) => [key, replaceEqualDeep(previous.get(key), item)]));
  const isSame =
    items.size === previous.size && [...items].every(([key, item]) => previous.get(key) === item);
  return isSame ? previous : items;
}

/** Whatever is equal to what was there before stays the same object, so that only what changed is drawn again. */
export function reused(previous: Graph | undefined, next: Graph): Graph {
  if (!previous) return next;
  const elements = reusedIn(previous.elements, next.elements);
  const links = reusedIn(previous.links, next.links);
  const outlines = replaceEqualDeep(previous.outlines, next.outlines);
  const isSame = elements === previous.elements && links === previous.links && outlines === previous.outlines;
  return isSame ? previous : { elements, links, outlines };
}
