/** Keeps the console up to date: by the server's events where it has them, and else by polling. */
import { useEffect } from 'react';
import { signatureOf } from '../../contract/operation.ts';
import { eventData, HEARTBEAT_MS, streamEvents } from '../../contract/system.ts';
import { listClusters } from '../../contract/topology/cluster.ts';
import { ApiError } from './api-error.ts';
import { applyNotices, refreshAll, retryFailed } from './cache-updates.ts';
import { capabilitiesOptions } from './capabilities.ts';
import { call, readReply, send } from './client.ts';
import { queryClient } from './query-client.ts';
import { PLAN, type Scope } from './scope.ts';
import { Signal } from './signal.ts';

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
  const silence = new AbortController();
  const watch = (): ReturnType<typeof setTimeout> => setTimeout(() => silence.abort(), SILENCE_MS);
  let watchdog = watch();
  try {
    const { body } = await send(streamEvents, {}, AbortSignal.any([stop, silence.signal]));
    const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
    // Whatever changed before the stream opened will never be announced.
    void queryClient
      .cancelQueries({ fetchStatus: 'fetching', predicate: ({ queryKey }) => queryKey[1] === 'all' })
      .then(refreshAll);
    let unread = '';
    for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
      clearTimeout(watchdog);
      watchdog = watch();
      const events = (unread + chunk.value).split('\n\n');
      unread = events.pop() ?? '';
      for (const event of events) receive(event);
      recordContact('live');
    }
  } finally {
    clearTimeout(watchdog);
    silence.abort();
  }
}

function receive(event: string): void {
  const { changes } = readReply(eventData, JSON.parse(event.slice('data: '.length)));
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

/** A hidden tab lets go of its stream: a browser allows only six connections to one server. */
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
