import {
  comparisonResult,
  isAgreement,
  MOST_DIFFERENCES,
  type Comparison,
  type ComparisonResult,
  type NotComparedCause,
  type RoutingDifference,
} from '../../contract/calls/comparison.ts';
import { countryCodeOf } from '../../contract/calls/country-code.ts';
import { getOrCreate } from '../../contract/collections.ts';
import type { NameOf } from '../../contract/kinds.ts';
import type { Decision } from '../call.ts';
import { testOf } from '../described-call.ts';
import { namesIn } from '../names.ts';
import type { Network } from '../network.ts';
import { decisionInWords } from '../outcome.ts';
import { networkAssuming, type Assumptions } from '../replay/assumptions.ts';
import { CallComparer, type Compared } from './call-comparer.ts';
import type { NotCompared, PastCall } from './past-call.ts';

/** Calls of further groups are still counted, but not kept apart. */
const MOST_GROUPS = 20_000;
const MOST_NAMES = 5;
const LEADING_CHARACTERS = 3;

interface Group extends Compared {
  readonly example: PastCall;
  prefix: string;
  calls: number;
}

function ruleIdOf({ routes, discard }: Decision): number | null {
  return routes[0]?.ruleId ?? discard?.ruleId ?? null;
}

function needsWebService({ call }: Decision): boolean {
  return call.answers !== undefined;
}

function commonStart(one: string, other: string): string {
  let length = 0;
  while (length < one.length && one[length] === other[length]) length++;
  return one.slice(0, length);
}

function sumOf(counts: readonly { readonly calls: number }[]): number {
  return counts.reduce((sum, { calls }) => sum + calls, 0);
}

/** Compares calls one by one, and keeps only counts and an example of each difference. */
export class ComparisonTally {
  readonly #assumptions: Assumptions;
  readonly #comparer: CallComparer;
  readonly #nameOf: NameOf;
  readonly #results = new Map<ComparisonResult, number>();
  readonly #groups = new Map<string, Group>();
  readonly #notCompared = new Map<NotComparedCause, Comparison['notCompared'][number]>();
  readonly #lockedGroupsByRule = new Map<number | null, Comparison['lockedGroups'][number]>();
  #withoutWebService = 0;

  constructor(live: Network, includeLockedGroups: boolean) {
    this.#assumptions = { includeLockedGroups, ignoreOutages: true };
    this.#comparer = new CallComparer(networkAssuming(live, this.#assumptions));
    this.#nameOf = namesIn(live.configuration);
    for (const { id, name, adminState, rules } of live.configuration.routingGroups) {
      const counts = { id, name, calls: 0, same: 0 };
      if (adminState === 'LOCKED') for (const rule of rules) this.#lockedGroupsByRule.set(rule.id, counts);
    }
  }

  add(call: PastCall | NotCompared): void {
    if ('cause' in call) this.#countApart(call);
    else this.#compare(call);
  }

  #compare(call: PastCall): void {
    const compared = this.#comparer.compare(call);
    if ('cause' in compared) {
      this.#countApart(compared);
      return;
    }
    const { result, decision } = compared;
    this.#results.set(result, (this.#results.get(result) ?? 0) + 1);
    if (needsWebService(decision)) this.#withoutWebService++;
    const locked = this.#lockedGroupsByRule.get(ruleIdOf(decision));
    if (locked) {
      locked.calls++;
      if (isAgreement(result)) locked.same++;
    }
    if (!isAgreement(result)) this.#addDifference(call, compared);
  }

  summary(): Omit<Comparison, 'isCut' | 'file'> {
    const results = comparisonResult.options
      .map((result) => ({ result, calls: this.#results.get(result) ?? 0 }))
      .filter(({ calls }) => calls > 0);
    const calls = sumOf(results);
    const same = sumOf(results.filter(({ result }) => isAgreement(result)));
    const differences = [...this.#groups.values()]
      .sort((a, b) => b.calls - a.calls)
      .slice(0, MOST_DIFFERENCES)
      .map((group) => this.#differenceOf(group));
    return {
      calls,
      same,
      results,
      differences,
      unlistedCalls: calls - same - sumOf(differences),
      notCompared: [...this.#notCompared.values()].sort((a, b) => b.calls - a.calls),
      withoutWebService: this.#withoutWebService,
      lockedGroups: [...new Set(this.#lockedGroupsByRule.values())].filter((group) => group.calls > 0),
    };
  }

  #countApart({ cause, name }: NotCompared): void {
    const counts = getOrCreate(this.#notCompared, cause, () => ({ cause, calls: 0, names: [] }));
    counts.calls++;
    if (name && counts.names.length < MOST_NAMES && !counts.names.includes(name)) counts.names.push(name);
  }

  #addDifference(example: PastCall, compared: Compared): void {
    const { record, went } = example;
    const number = record.destinationUser;
    const countryCode = countryCodeOf(number);
    const start = countryCode ? `+${countryCode}` : number.slice(0, LEADING_CHARACTERS);
    const { result, decision } = compared;
    const key = [result, ruleIdOf(decision), went?.nodeId, went?.peerConnectionId, start].join();
    const group = this.#groups.get(key);
    if (group) {
      group.calls++;
      group.prefix = commonStart(group.prefix, number);
    } else if (this.#groups.size < MOST_GROUPS)
      this.#groups.set(key, { ...compared, example, prefix: number, calls: 1 });
  }

  #differenceOf({ result, decision, example: { record, went }, prefix, calls }: Group): RoutingDifference {
    const ruleId = ruleIdOf(decision);
    const [first] = decision.routes;
    return {
      result,
      ruleId,
      ruleName: ruleId === null ? '' : this.#nameOf('routingRule', ruleId),
      prefix,
      calls,
      example: {
        ...testOf(record),
        ...this.#assumptions,
        skipWebServices: needsWebService(decision),
        callId: decision.call.id,
        at: new Date(record.at).toISOString(),
      },
      went,
      wouldGo: first
        ? {
            nodeId: first.path.nodeId,
            peerConnectionId: first.path.peerConnectionId,
            number: first.outgoing.identities.destinationUser,
          }
        : null,
      description: decisionInWords(decision, this.#nameOf),
    };
  }
}
