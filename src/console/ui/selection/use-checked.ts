import { useCallback, useMemo } from 'react';
import { z } from 'zod';
import type { Identified } from '../../../contract/collections.ts';
import { readStored, writeStored } from '../../api/stored.ts';
import { useSetUrl, useUrlText } from '../url-state.ts';
import { idsInRanges, rangesOf } from './id-ranges.ts';

export interface Checked {
  readonly ids: ReadonlySet<number>;
  readonly set: (ids: Iterable<number>) => void;
}

/** A server refuses a much longer address, so a selection past this is kept by the browser, under a key. */
const LONGEST_IN_ADDRESS = 2000;
const STORED = 'checked';
const storedSelection = z.object({ key: z.string(), ranges: z.string() });

/** The ids of the checked rows. They are in the address, as `checked`. */
export function useChecked(): Checked {
  const text = useUrlText('checked');
  const setUrl = useSetUrl();
  const ids = useMemo(() => {
    const stored = text.startsWith('_') ? readStored(STORED, storedSelection) : undefined;
    return idsInRanges(stored?.key === text ? stored.ranges : text);
  }, [text]);
  const set = useCallback(
    (next: Iterable<number>) => {
      const ranges = rangesOf(next);
      const key = ranges.length > LONGEST_IN_ADDRESS ? `_${Date.now()}` : undefined;
      if (key) writeStored(STORED, { key, ranges });
      setUrl({ checked: key ?? ranges });
    },
    [setUrl],
  );
  return useMemo(() => ({ ids, set }), [ids, set]);
}

/** Those of the items that are checked, in their order. What a search hides is never acted on. */
export function useCheckedOf<Item extends Identified>(items: readonly Item[]): Item[] {
  const { ids } = useChecked();
  return useMemo(() => items.filter(({ id }) => ids.has(id)), [items, ids]);
}
