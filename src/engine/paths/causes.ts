/** Why a call cannot use something: as a constant, as a number in its record, and in words. */
import type { Kind, NameOf } from '../../contract/kinds.ts';
import { capitalized, titled } from '../../contract/wording.ts';

export interface CauseFacts {
  /** Call records hold it, so it is never changed or used again. */
  readonly code: number;
  /** What the obstacle's id names. */
  readonly kind: Kind;
  /** `{}` stands for the element. Test route speaks of now, and a call's reasons of then. */
  readonly now: string;
  readonly then: string;
  /** The `adminState` that someone set. */
  readonly lock?: string;
  readonly isOutage?: boolean;
  /** A call that it leaves with no route is answered with 503. */
  readonly isLimit?: boolean;
  /** The obstacle also names a maintenance window, which ends the sentence. */
  readonly hasWindow?: boolean;
}

type Wording = Omit<CauseFacts, 'code' | 'kind'>;

const is = (words: string): Wording => ({ now: `{} is ${words}`, then: `{} was ${words}` });
const has = (words: string): Wording => ({ now: `{} has ${words}`, then: `{} had ${words}` });
const locked = { ...is('locked'), lock: 'LOCKED' };
const down = { ...is('unavailable'), isOutage: true };
const full = { ...is('full'), isLimit: true };
const atRate = { ...is('at its limit of new calls a second'), isLimit: true };
const inWindow = { ...is('locked by'), hasWindow: true };

const table = {
  TRUNK_LOCKED: { code: 1, kind: 'peerConnection', ...locked },
  TRUNK_LOCKED_OUTGOING: {
    code: 2,
    kind: 'peerConnection',
    ...is('locked for outgoing calls'),
    lock: 'LOCKED_OUTGOING',
  },
  TRUNK_LOCKED_INCOMING: {
    code: 3,
    kind: 'peerConnection',
    ...is('locked for incoming calls'),
    lock: 'LOCKED_INCOMING',
  },
  TRUNK_DOWN: { code: 4, kind: 'peerConnection', ...down },
  TRUNK_FAIR: { code: 5, kind: 'peerConnection', ...has('fair quality') },
  TRUNK_BAD: { code: 6, kind: 'peerConnection', ...has('bad quality') },
  NODE_LOCKED: { code: 7, kind: 'node', ...locked },
  NODE_DOWN: { code: 8, kind: 'node', ...down },
  NODE_WITHOUT_INTERFACE: {
    code: 9,
    kind: 'node',
    now: '{} has no routing interface, so no call can be sent to it',
    then: '{} had no routing interface',
  },
  NODE_UNCONNECTED: {
    code: 10,
    kind: 'node',
    now: 'no connections lead to {}',
    then: 'no connections led to {}',
  },
  NODE_UNCONNECTED_VIA: {
    code: 11,
    kind: 'node',
    now: 'no connections lead to {} through the via nodes without a loop',
    then: 'no connections led to {} through the via nodes without a loop',
  },
  CONNECTION_LOCKED: { code: 12, kind: 'connection', ...locked },
  CONNECTION_DOWN: { code: 13, kind: 'connection', ...is('unavailable') },
  CONNECTION_FAIR: { code: 14, kind: 'connection', ...has('fair quality') },
  CONNECTION_BAD: { code: 15, kind: 'connection', ...has('bad quality') },
  VOIP_PEER_EMPTY: {
    code: 16,
    kind: 'voipPeer',
    now: '{} has no peer connection that this action may use',
    then: '{} had no peer connection that the action could use',
  },
  RESOURCE_GROUP_EMPTY: { code: 17, kind: 'resourceGroup', ...is('empty') },
  NOT_REGISTERED: {
    code: 18,
    kind: 'routingRule',
    now: 'the called user is not registered',
    then: 'the called user was not registered',
  },
  RULE_EMPTY: { code: 19, kind: 'routingRule', ...has('no action') },
  RULE_LOCKED: { code: 20, kind: 'routingRule', ...locked },
  RULE_GROUP_LOCKED: { code: 21, kind: 'routingGroup', ...locked },
  TRUNK_IN_WINDOW: { code: 22, kind: 'peerConnection', ...inWindow },
  NODE_IN_WINDOW: { code: 23, kind: 'node', ...inWindow },
  TRUNK_FULL: { code: 24, kind: 'peerConnection', ...full },
  TRUNK_AT_RATE: { code: 25, kind: 'peerConnection', ...atRate },
  VOIP_PEER_FULL: { code: 26, kind: 'voipPeer', ...full },
  VOIP_PEER_AT_RATE: { code: 27, kind: 'voipPeer', ...atRate },
  NODE_FULL: { code: 28, kind: 'node', ...full },
  NODE_AT_RATE: { code: 29, kind: 'node', ...atRate },
  QUOTA_USED_UP: { code: 30, kind: 'quota', ...is('used up'), isLimit: true },
  GUARD_TRIPPED: {
    code: 32,
    kind: 'guard',
    now: '{} allows this caller no more calls to this destination',
    then: '{} allowed the caller no more calls to this destination',
  },
  CALLER_BLOCKED: {
    code: 33,
    kind: 'guard',
    now: '{} blocks this caller from this destination',
    then: '{} had blocked the caller from this destination',
  },
} as const satisfies Record<string, CauseFacts>;

export type Cause = keyof typeof table;
export const causes: Record<Cause, CauseFacts> = table;

const byCode = new Map((Object.keys(causes) as Cause[]).map((cause) => [causes[cause].code, cause]));

/** Undefined for a code of a later version. */
export function causeOfCode(code: number): Cause | undefined {
  return byCode.get(code);
}

/** A sentence in the present tense. */
export function obstacleInWords(cause: Cause, name: string, windowName = ''): string {
  const { kind, now, hasWindow } = causes[cause];
  const window = hasWindow ? ` ${titled({ kind: 'maintenanceWindow', name: windowName })}` : '';
  return `${capitalized(now.split('{}').join(titled({ kind, name })))}${window}.`;
}

export function namedObstacleInWords({ cause, id, windowId }: Obstacle, nameOf: NameOf): string {
  const windowName = windowId === undefined ? undefined : nameOf('maintenanceWindow', windowId);
  return obstacleInWords(cause, nameOf(causes[cause].kind, id), windowName);
}

export interface Obstacle {
  readonly cause: Cause;
  /** The element at fault, or 0 where the cause names none. */
  readonly id: number;
  readonly windowId?: number | undefined;
  /** Where the call would have left the network, if the obstacle is on the path there. */
  readonly nodeId?: number | undefined;
  readonly peerConnectionId?: number | undefined;
}
