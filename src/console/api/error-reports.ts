import { logClientError, LONGEST_CLIENT_MESSAGE } from '../../contract/system.ts';
import { clipped } from '../../contract/wording.ts';
import { call } from './client.ts';
import { displayKey } from './display-key.ts';
import { session } from './session.ts';

const QUIET_MS = 60_000;
const MOST_PER_MINUTE = 10;

const recent = new Set<string>();

/** Tells the server of an error in the console. An error that repeats is told once a minute. */
export function reportError(error: unknown): void {
  const text = error instanceof Error ? `${error.message}\n${error.stack ?? ''}` : String(error);
  const isKnown = displayKey() !== undefined || session.get()?.hasLapsed === false;
  if (!isKnown || recent.has(text) || recent.size >= MOST_PER_MINUTE) return;
  recent.add(text);
  setTimeout(() => recent.delete(text), QUIET_MS);
  const message = clipped(`${location.pathname}: ${text}`, LONGEST_CLIENT_MESSAGE);
  // If the report fails too, there is nobody left to tell.
  call(logClientError, { body: { message } }).catch(() => undefined);
}

export function reportUncaughtErrors(): void {
  addEventListener('error', ({ error, message }) => reportError(error ?? message));
  addEventListener('unhandledrejection', ({ reason }) => reportError(reason));
}
