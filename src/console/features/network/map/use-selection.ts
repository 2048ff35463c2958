import { useCallback, useMemo, useState } from 'react';
import { useSetUrl, useUrlList } from '../../../ui/url-state.ts';

/** A longer selection would not fit in an address that can be reloaded. */
const MOST_IN_URL = 200;

export function useSelection(): [ReadonlySet<string>, (keys: readonly string[]) => void] {
  const inUrl = useUrlList('selected');
  const [large, setLarge] = useState<readonly string[]>();
  const setUrl = useSetUrl();
  const select = useCallback(
    (keys: readonly string[]) => {
      const fits = keys.length <= MOST_IN_URL;
      setLarge(fits ? undefined : keys);
      setUrl({ selected: fits ? [...new Set(keys)] : [] });
    },
    [setUrl],
  );
  return [useMemo(() => new Set(inUrl.length > 0 ? inUrl : large), [inUrl, large]), select];
}
