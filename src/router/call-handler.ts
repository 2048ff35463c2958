import { getOrCreate } from '../contract/collections.ts';
import { refusalBy } from '../contract/routers/router.ts';
import type { Header } from '../contract/routing/call-traits.ts';
import type { Call, Decision } from '../engine/call.ts';
import { withCounts } from '../engine/limits/counts.ts';
import type { Network } from '../engine/network.ts';
import { statusOfDecision } from '../engine/outcome.ts';
import type { Lookup, LookupAnswer } from '../engine/policies/lookup.ts';
import { route, routeWithLookups } from '../engine/route.ts';
import type { CallCounts } from './call-counts.ts';
import { changedHeaders } from './changed-headers.ts';
import { nextUri, remainingPathOf } from './contacts.ts';
import type { GuardedCallers } from './guarded-callers.ts';
import type { Recorder } from './recorder.ts';
import type { RemainingPath } from './remaining-path.ts';
import type { View } from './replica.ts';
import { onwardRequestUri } from './request-uri.ts';
import { Transit } from './transit.ts';

/** A call and what became of it. */
export interface RoutingResult {
  readonly status: number;
  readonly decision: Decision;
  /** For each of its routes. */
  readonly contacts: readonly {
    readonly uri: string;
    readonly headers: readonly Header[];
    readonly path: RemainingPath;
  }[];
}

export function routingResultOf(view: View, call: Call, decision: Decision, now: number): RoutingResult {
  const contacts = decision.routes.map((one) => {
    // A registration goes to a registrar, whose URI has no user (RFC 3261, 10.2).
    const called = call.requestType === 'REGISTER' ? { destinationUser: '' } : one.outgoing.identities;
    const remaining = remainingPathOf(decision.call, one.path, onwardRequestUri(call, decision.call, one));
    const uri = nextUri(view, remaining, called, now);
    if (uri === undefined) throw new Error('The engine gave a route that has no address.');
    return { uri, headers: changedHeaders(call, decision.call, one), path: remaining };
  });
  return { status: statusOfDecision(view.network, decision), decision, contacts };
}

/** Why this router does not serve a node now, if it does not. */
export function refusalFor(
  { own }: View,
  nodeId: number | undefined,
): { status: number; reason: string } | undefined {
  if (nodeId === undefined) return { status: 403, reason: 'No routing interface has this address.' };
  return own && refusalBy(own, nodeId);
}

/** Routes real calls and records them, whether they came by SIP or by HTTP. */
export class CallHandler {
  readonly transit: Transit;
  readonly #recorder: Recorder;
  readonly #counts: CallCounts;
  readonly #callers: GuardedCallers;
  readonly #counted = new WeakMap<Network, Network>();
  readonly #ask: (lookup: Lookup) => Promise<LookupAnswer>;

  constructor(
    recorder: Recorder,
    counts: CallCounts,
    callers: GuardedCallers,
    ask: (lookup: Lookup) => Promise<LookupAnswer>,
  ) {
    this.transit = new Transit(recorder);
    this.#recorder = recorder;
    this.#counts = counts;
    this.#callers = callers;
    this.#ask = ask;
  }

  /** A promise only where a web service has to be asked. */
  handle(view: View, call: Call): RoutingResult | Promise<RoutingResult> {
    const now = new Date();
    const network = getOrCreate(this.#counted, view.network, () => ({
      ...withCounts(view.network, this.#counts),
      callers: this.#callers,
    }));
    const decide = (asked: Call, at: number): Decision => {
      this.#counts.advance(view.network, at);
      return route(network, asked, now);
    };
    const decision = decide(call, now.getTime());
    if (!decision.lookup) return this.#finish(view, call, decision, now.getTime());
    // Other calls have been counted meanwhile, so the last decision and its counting must not be apart.
    return routeWithLookups(network, call, now, this.#ask).then(({ call: { answers } }) =>
      this.#finish(view, call, decide({ ...call, answers }, Date.now()), now.getTime()),
    );
  }

  recordRefusal(nodeId: number | undefined): void {
    this.#recorder.recordRefusal(nodeId ?? null, Date.now());
  }

  #finish(view: View, call: Call, decision: Decision, now: number): RoutingResult {
    const result = routingResultOf(view, call, decision, now);
    if (call.requestType !== 'CALL') return result;
    const [first] = decision.routes;
    // Before the record, which may close the batch.
    if (first) this.#counts.count(view.network, call, first.path);
    if (decision.guarding) this.#callers.count(decision.guarding, call.sourceUser);
    this.#recorder.record(view, call, result, now);
    this.transit.expect(view, call, decision, result.contacts);
    return result;
  }
}
