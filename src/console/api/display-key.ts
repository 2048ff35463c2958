import { Signal } from './signal.ts';

/** Counts the requests whose key the server did not accept. */
export const keyRefusals = new Signal(0);

/** The key of a display link. It is in the address's fragment, which browsers send to no server and no log. */
export function displayKey(): string | undefined {
  return location.pathname === '/wall'
    ? (new URLSearchParams(location.hash.slice(1)).get('key') ?? undefined)
    : undefined;
}

export function displayLinkFor(origin: string, key: string): string {
  return `${origin}/wall#key=${key}`;
}
