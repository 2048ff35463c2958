/** Keeps the console up to date: by the server's events where it has them, and else by polling. */
import { useEffect } from 'react';
import { API_ROOT } from '../../contract/kinds.ts';
import { signatureOf } from '../../contract/operation.ts';
import { eventData, HEARTBEAT_MS, streamEvents } from '../../contract/system.ts';
import { listClusters } from '../../contract/topology/cluster.ts';
import { ApiError } from './api-error.ts';
import { applyNotices, refreshAll, retryFailed } from './cache-updates.ts';
import { capabilitiesOptions } from './capabilities.ts';
import { call, callerHeaders, readReply } from './client.ts';
import { displayKey, keyRefusals } from './display-key.ts';
import { queryClient } from './query-client.ts';
import { PLAN, type Scope } from './scope.ts';
import { latestSignIn } from './session.ts';
import { followSharedStream } from './shared-stream.ts';
import { Signal } from './signal.ts';
import type { Subscription } from './stream-sharing.ts';

const POLL_MS = 5000;
const RETRY_MS = 1000;
const SILENCE_MS = 2.5 * HEARTBEAT_MS;
const OWN_EVENT_WAIT_MS = 400;

export type ContactState = 'connecting' | 'live' | 'polling' | 'lost';

export const contactState = new Signal<ContactState>('connecting');

/** When the server last answered, in milliseconds since 1970. */
export const lastContact = new Signal<number | undefined>(undefined);

/** Why there is no contact, where the server itself has said: a revoked link, or a sign-in that has ended. */
export const contactFault = new Signal<string | undefined>(undefined);

export const eventCount = new Signal(0);

function recordContact(state: ContactState): void {
  // To the second: in an alarm storm this is called for every event.
  if (Date.now() - (lastContact.get() ?? 0) >= 1000) lastContact.set(Date.now());
  if (contactFault.get() !== undefined) contactFault.set(undefined);
  if (contactState.get() !== state) contactState.set(state);
}

/** Resolves after a time, or sooner if `wake` calls back. */
function pause(milliseconds: number, wake: (resolve: () => void) => unknown): Promise<void> {
  return new Promise((resolve) => {
    setTimeout(resolve, milliseconds);
    wake(resolve);
  });
}

/** After a change of one's own: waits for its event, and reads everything again if none comes. */
export async function caughtUp(seen: number, { isPlan }: Scope): Promise<void> {
  // An event says only that the plan has changed, and not how.
  if (isPlan) return queryClient.invalidateQueries({ queryKey: [PLAN] });
  if (contactState.get() === 'live' && eventCount.get() === seen) {
    let unsubscribe = (): void => undefined;
    await pause(OWN_EVENT_WAIT_MS, (resolve) => (unsubscribe = eventCount.subscribe(resolve)));
    unsubscribe();
  }
  if (eventCount.get() === seen) await refreshAll();
}

async function follow(stop: AbortSignal): Promise<void> {
  const isDisplay = displayKey() !== undefined;
  const subscription: Subscription = {
    url: API_ROOT + streamEvents.path,
    headers: callerHeaders(),
    silenceMs: SILENCE_MS,
    audience: isDisplay ? 'display' : 'operator',
    signIn: isDisplay ? undefined : latestSignIn(),
  };
  // The stream may have been opened with another link's key, and then outlives this one's.
  const revoked = new AbortController();
  const unsubscribe = keyRefusals.subscribe(() => revoked.abort());
  await followSharedStream(subscription, AbortSignal.any([stop, revoked.signal]), (events) => {
    // Whatever changed before the stream opened will never be announced.
    if (events.length === 0)
      void queryClient
        .cancelQueries({ fetchStatus: 'fetching', predicate: ({ queryKey }) => queryKey[1] === 'all' })
        .then(refreshAll);
    for (const event of events) receive(event);
    recordContact('live');
  }).finally(unsubscribe);
}

function receive(event: string): void {
  const { changes } = readReply(eventData, JSON.parse(event));
  if (changes.length === 0) {
    retryFailed();
    return;
  }
  applyNotices(changes);
  eventCount.set(eventCount.get() + 1);
}

async function poll(stop: AbortSignal): Promise<void> {
  await call(listClusters, {}, AbortSignal.any([stop, AbortSignal.timeout(SILENCE_MS)]));
  await refreshAll();
  recordContact('polling');
}

async function stayConnected(stop: AbortSignal): Promise<void> {
  const isStopped = (): boolean => stop.aborted;
  while (!isStopped()) {
    let wait = RETRY_MS;
    try {
      // After a loss the server may be another version.
      const staleTime = contactState.get() === 'polling' ? Infinity : RETRY_MS / 2;
      const { endpoints } = await queryClient.query({ ...capabilitiesOptions, staleTime, retry: false });
      if (endpoints.includes(signatureOf(streamEvents))) await follow(stop);
      else {
        await poll(stop);
        wait = POLL_MS;
      }
    } catch (error) {
      if (isStopped()) return;
      contactState.set('lost');
      const isRefused = error instanceof ApiError && error.status === 401;
      contactFault.set(isRefused ? error.message : undefined);
      if (isRefused) wait = POLL_MS;
    }
    await pause(wait, () => undefined);
  }
}

/** A hidden tab stops following, so that it asks the server for nothing. It reads everything again when it is shown. */
export function useLiveUpdates(isWanted: boolean, { evenWhenHidden = false } = {}): void {
  useEffect(() => {
    if (!isWanted) return undefined;
    let run = new AbortController();
    const restart = (): void => {
      run.abort();
      run = new AbortController();
      contactState.set('connecting');
      if (evenWhenHidden || !document.hidden) void stayConnected(run.signal);
    };
    restart();
    if (!evenWhenHidden) document.addEventListener('visibilitychange', restart);
    return () => {
      document.removeEventListener('visibilitychange', restart);
      run.abort();
    };
  }, [isWanted, evenWhenHidden]);
}
