import type { Hop } from '../contract/routing/test-route.ts';

export interface Call {
  /** Seeds the draw among load-shared actions, so that asking again gives the same answer. */
  readonly id: string;
  readonly nodeId: number;
  readonly peerConnectionId: number | null;
  readonly sourceUser: string;
  readonly sourceHost: string;
  readonly destinationUser: string;
  readonly destinationHost: string;
}

export interface Limits {
  readonly maxRoutes: number;
  readonly maxRoutesPerAction: number;
  readonly maxPeerConnectionsPerVoipPeer: number;
}

/** A way from the call's node to where it leaves the network. */
export interface Way {
  readonly nodeId: number;
  /** Null where the last node decides by itself. */
  readonly peerConnectionId: number | null;
  readonly hops: readonly Hop[];
}

export interface Route extends Way {
  readonly ruleId: number;
  readonly actionId: number;
}

export interface Discard {
  readonly ruleId: number;
  readonly sipReason: number | null;
}

export interface Decision {
  /** In the order to try them. */
  readonly routes: readonly Route[];
  /** What ended the search, after any routes. */
  readonly discard?: Discard;
  /** Why the call was turned away before any rule was read. */
  readonly refusal?: string;
}
