import type { Operation } from '../../../contract/operation.ts';
import { useOffers } from '../../api/capabilities.ts';
import { useAnswer } from '../../api/queries.ts';

const REFRESH_MS = 5000;

/** Old figures are not given, since they would pass for those of now. An ARM offers none. */
export function useWallFigures<Reply>(
  operation: Operation<Reply, undefined, undefined, undefined>,
  isFresh: boolean,
): { readonly isOffered: boolean; readonly figures: Reply | undefined } {
  const isOffered = useOffers(operation);
  const { data, error } = useAnswer(
    'system',
    operation,
    {},
    { enabled: isOffered, refetchInterval: REFRESH_MS },
  );
  return { isOffered, figures: isFresh && !error ? data : undefined };
}
