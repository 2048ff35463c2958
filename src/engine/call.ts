import type { Guard } from '../contract/limits/guard.ts';
import type { RewrittenField, SearchedField } from '../contract/policies/policy-rule.ts';
import type { Header, RequestType, Tag, Trigger } from '../contract/routing/call-traits.ts';
import type { ManipulatedField } from '../contract/routing/manipulation.ts';
import type { Exit, Hop } from '../contract/routing/test-route.ts';
import type { Hit } from './guards/recent-hits.ts';
import type { Obstacle } from './paths/causes.ts';
import type { PatternTries } from './patterns/pattern-tries.ts';
import type { Answers, Lookup } from './policies/lookup.ts';
import type { PolicyStep } from './policies/policies.ts';

/** Who calls whom: the parts of a call that routing may rewrite. */
export interface Identities {
  readonly sourceUser: string;
  readonly sourceHost: string;
  readonly destinationUser: string;
  /** As they are written after the called number, such as `;ext=123`. */
  readonly numberParameters?: string | undefined;
  readonly destinationHost: string;
  /** The user parts of P-Asserted-Identity and P-Preferred-Identity, where the call has them. */
  readonly assertedUser?: string | undefined;
  readonly preferredUser?: string | undefined;
  /** The user part of the first Diversion, once an action has normalized it. */
  readonly divertingUser?: string | undefined;
}

export interface Call extends Identities {
  /** Seeds the draw among load-shared actions, so that asking again gives the same answer. */
  readonly id: string;
  readonly nodeId: number;
  readonly peerConnectionId: number | null;
  readonly requestType: RequestType;
  /** Why the node asks. With none it is a new call. */
  readonly triggers: readonly Trigger[];
  readonly headers: readonly Header[];
  readonly tags: readonly Tag[];
  /** As it came over SIP. */
  readonly requestUri?: string | undefined;
  /** Only a test may set it. */
  readonly seesTestRules: boolean;
  /** What web services have said of it so far. */
  readonly answers?: Answers | undefined;
  /** The rest is Policy Studio's doing. */
  readonly assigned?: Readonly<Partial<Record<RewrittenField | SearchedField, string>>> | undefined;
  readonly addedHeaders?: readonly Header[] | undefined;
  readonly score?: number | undefined;
}

/** One field that was normalized or hidden, whether or not that changed it. */
export interface Edit {
  readonly field: ManipulatedField;
  readonly before: string;
  readonly after: string;
  readonly cause: 'default' | 'peerConnection' | 'policy' | 'action' | 'privacy';
  readonly policyId?: number;
  readonly groupId?: number;
  readonly warning?: string | undefined;
}

/** A path from the call's node to where it leaves the network. */
export interface Path {
  readonly nodeId: number;
  readonly exit: Exit;
  readonly peerConnectionId: number | null;
  readonly hops: readonly Hop[];
}

/** The call as it leaves by one action. */
export interface Outgoing {
  readonly identities: Identities;
  /** The Privacy header to send, or null to leave the call's own. */
  readonly privacyHeader: 'id' | 'none' | null;
  readonly edits: readonly Edit[];
}

export interface Route {
  readonly ruleId: number;
  readonly actionId: number;
  readonly isEmergency: boolean;
  readonly path: Path;
  readonly outgoing: Outgoing;
  /** Why no real call can take it, or null. */
  readonly problem: string | null;
}

export interface Discard {
  readonly ruleId: number;
  readonly sipReason: number | null;
}

export interface PassedOver extends Obstacle {
  /** 0 for the lock or the guard that refused the call. */
  readonly ruleId: number;
  /** How many routes had been found by then. */
  readonly routesBefore: number;
}

/** What guards make of a call. Counting it is left to whoever asked. */
export interface Guarding {
  readonly caller: string;
  readonly hit: Hit;
  /** Those that count it. */
  readonly guards: readonly Guard[];
  /** The one that refuses it. */
  readonly block: Obstacle | undefined;
}

export interface Decision {
  /** The call as the rules saw it, and what made it so. */
  readonly call: Call;
  readonly edits: readonly Edit[];
  readonly policySteps: readonly PolicyStep[];
  /** What the patterns of policies and rules made of its numbers. */
  readonly patternTries?: PatternTries;
  /** There are no routes yet: look this up, and ask again with the answer in the call. */
  readonly lookup?: Lookup | undefined;
  /** Whether any rule matched, even if it gave no route. */
  readonly isMatched: boolean;
  /** The matching rules that ask for an event. */
  readonly eventRuleIds: readonly number[];
  /** In the order to try them. None has a problem. */
  readonly routes: readonly Route[];
  /** The same, with those that have a problem left in. These are what the limit on routes counts. */
  readonly candidates: readonly Route[];
  /** What could not be used, in the order that it was met. */
  readonly passedOver: readonly PassedOver[];
  /** Where a load-sharing draw chose the first route: its action's share, in percent. */
  readonly share?: number | undefined;
  /** Something was passed over because of a limit. */
  readonly isLimited?: boolean;
  readonly guarding?: Guarding | undefined;
  /** What ended the search, after any routes. */
  readonly discard?: Discard | undefined;
  /** Why the call was refused before any rule was read. */
  readonly refusal?: string;
}
