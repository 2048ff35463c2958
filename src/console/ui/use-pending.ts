import { useCallback, useState } from 'react';

/**
 * Edits that show at once, shown on top of the server's data until it has them too. A refused one simply goes, and the
 * view is as it was.
 */
export function usePending<Edit>(): [
  readonly Edit[],
  (edit: Edit, saving: Promise<unknown>) => Promise<void>,
] {
  const [pending, setPending] = useState<readonly Edit[]>([]);
  const hold = useCallback(async (edit: Edit, saving: Promise<unknown>) => {
    setPending((edits) => [...edits, edit]);
    try {
      await saving;
    } finally {
      setPending((edits) => edits.filter((other) => other !== edit));
    }
  }, []);
  return [pending, hold];
}
