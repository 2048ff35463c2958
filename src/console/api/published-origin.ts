import { getPublishedAddress } from '../../contract/security/settings.ts';
import { useCan } from './capabilities.ts';
import { useAnswer } from './queries.ts';

/** The start of an address that is to be used from another machine. */
export function usePublishedOrigin(): string {
  return (
    useAnswer('securitySettings', getPublishedAddress, {}, { enabled: useCan(getPublishedAddress) }).data
      ?.url ?? location.origin
  );
}
