import { useState } from 'react';
import { counted } from '../../../contract/wording.ts';
import { contactFault, contactState, lastContact } from '../../api/live.ts';
import { useSignal } from '../../api/signal.ts';
import { durationInWords, useNow } from '../../ui/display/time.tsx';
import type { Loadable } from '../../ui/layout/query-view.tsx';

const STALE_AFTER_MS = 15_000;

export interface Freshness {
  /** What is shown is up to date. */
  readonly isFresh: boolean;
  /** The words of the banner, once the data is too old to go without one. */
  readonly warning: string | undefined;
}

export function useFreshness(alarms: Loadable<unknown> & { readonly isFetching: boolean }): Freshness {
  const [openedAt] = useState(Date.now);
  const now = useNow();
  const state = useSignal(contactState);
  const fault = useSignal(contactFault);
  const lastContactAt = useSignal(lastContact);
  // Events prove nothing about a list that could not be read.
  const asOf =
    alarms.data === undefined
      ? undefined
      : alarms.error
        ? alarms.dataUpdatedAt
        : Math.max(lastContactAt ?? 0, alarms.dataUpdatedAt);
  const age = now - (asOf ?? openedAt);
  const isConnected = state === 'live' || state === 'polling';
  const isFresh =
    asOf !== undefined &&
    isConnected &&
    !alarms.error &&
    age < STALE_AFTER_MS &&
    (state === 'polling' || !alarms.isFetching);
  if (age < STALE_AFTER_MS && fault === undefined) return { isFresh, warning: undefined };
  const cause = fault ?? (isConnected ? 'The alarms cannot be read.' : 'No contact with the server.');
  const span = age < 120_000 ? counted(Math.max(0, Math.floor(age / 1000)), 'second') : durationInWords(age);
  return {
    isFresh: false,
    warning: `${cause} ${asOf === undefined ? 'There is nothing to show.' : `What you see is ${span} old.`}`,
  };
}
