/** The rest of a call's path, which travels with it from node to node in a signed parameter of the URI. */
import { createHmac, timingSafeEqual } from 'node:crypto';
import type { Exit } from '../contract/routing/test-route.ts';
import type { Target } from '../engine/actions/delivery.ts';

export interface RemainingPath {
  /** The node that has the call, and then each that it has yet to cross, with the connection that leads there. */
  readonly stops: readonly (readonly [nodeId: number, connectionId: number])[];
  readonly exit: Exit;
  readonly peerConnectionId: number | null;
  /** Where it leaves for, if not to the peer connection's own address. */
  readonly target?: Target | undefined;
}

export const PATH_PARAMETER = 'x-path';

/** Long enough for every earlier route of the call to ring out. */
const VALID_SECONDS = 1800;

/** The called user is signed too, so that a path cannot be used to reach another number. */
function signatureOf(key: string, payload: string, user: string): string {
  return createHmac('sha256', key).update(`${payload} ${user}`).digest('base64url').slice(0, 22);
}

export function signPath(
  { stops, exit, peerConnectionId, target }: RemainingPath,
  user: string,
  key: string,
  now: number,
): string {
  const fields = [
    Math.floor(now / 1000) + VALID_SECONDS,
    stops,
    exit,
    peerConnectionId,
    ...(target ? [target] : []),
  ];
  const payload = Buffer.from(JSON.stringify(fields)).toString('base64url');
  return `${payload}.${signatureOf(key, payload, user)}`;
}

/** Undefined if it was altered, or is too old. */
export function verifyPath(token: string, user: string, key: string, now: number): RemainingPath | undefined {
  const [payload = '', signature = ''] = token.split('.');
  const given = Buffer.from(signature);
  const expected = Buffer.from(signatureOf(key, payload, user));
  if (given.length !== expected.length || !timingSafeEqual(given, expected)) return undefined;
  const [expires, stops, exit, peerConnectionId, target] = JSON.parse(
    Buffer.from(payload, 'base64url').toString(),
  ) as [number, RemainingPath['stops'], Exit, number | null, RemainingPath['target']];
  return expires * 1000 >= now ? { stops, exit, peerConnectionId, target } : undefined;
}
