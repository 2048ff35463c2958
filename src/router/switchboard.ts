import { refusalBy } from '../contract/routers/router.ts';
import type { Header } from '../contract/routing/call-traits.ts';
import type { Call, Decision } from '../engine/call.ts';
import { statusOfDecision } from '../engine/outcome.ts';
import type { Lookup, LookupAnswer } from '../engine/policies/lookup.ts';
import { route, routeAsking } from '../engine/route.ts';
import { changedHeaders } from './changed-headers.ts';
import { itineraryOf, nextUri } from './contacts.ts';
import type { Recorder } from './recorder.ts';
import type { View } from './replica.ts';

/** A call and what became of it. */
export interface Verdict {
  readonly status: number;
  readonly decision: Decision;
  /** For each of its routes. */
  readonly contacts: readonly { readonly uri: string; readonly headers: readonly Header[] }[];
}

export function verdictOn(view: View, call: Call, decision: Decision, now: number): Verdict {
  const contacts = decision.routes.map((one) => {
    const uri = nextUri(
      view,
      itineraryOf(decision.call, one.way),
      one.outgoing.identities.destinationUser,
      now,
    );
    if (uri === undefined) throw new Error('The engine gave a route that has no address.');
    return { uri, headers: changedHeaders(call, decision.call, one) };
  });
  return { status: statusOfDecision(decision), decision, contacts };
}

/** Why this router does not serve a node now, if it does not. */
export function turnedAway(
  { own }: View,
  nodeId: number | undefined,
): { status: number; reason: string } | undefined {
  if (nodeId === undefined) return { status: 403, reason: 'No routing interface has this address.' };
  return own && refusalBy(own, nodeId);
}

/** Routes real calls and writes them down, whichever way they were asked for. */
export class Switchboard {
  readonly #recorder: Recorder;
  readonly #ask: (lookup: Lookup) => Promise<LookupAnswer>;

  constructor(recorder: Recorder, ask: (lookup: Lookup) => Promise<LookupAnswer>) {
    this.#recorder = recorder;
    this.#ask = ask;
  }

  /** A promise only where a web service has to be asked. */
  connect(view: View, call: Call): Verdict | Promise<Verdict> {
    const now = new Date();
    const decision = route(view.network, call, now);
    if (!decision.lookup) return this.#settle(view, call, decision, now.getTime());
    return routeAsking(view.network, call, now, this.#ask).then((found) =>
      this.#settle(view, call, found, now.getTime()),
    );
  }

  noteTurnedAway(nodeId: number | undefined): void {
    this.#recorder.turnedAway(nodeId ?? null, Date.now());
  }

  #settle(view: View, call: Call, decision: Decision, now: number): Verdict {
    const verdict = verdictOn(view, call, decision, now);
    if (call.requestType === 'CALL') this.#recorder.record(view, call, verdict, now);
    return verdict;
  }
}
