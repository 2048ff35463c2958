import { getOrCreate } from '../../contract/collections.ts';

const MOST_KEPT = 16;

/** For values that are large, such as a topology with its paths, under keys that have no bound. */
export function kept<Key, Value>(cache: Map<Key, Value>, key: Key, create: () => Value): Value {
  if (cache.size >= MOST_KEPT && !cache.has(key)) cache.clear();
  return getOrCreate(cache, key, create);
}
