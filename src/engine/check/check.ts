/** Finds rules that do not do what they say. It reports only what it can prove, of the network as it is now. */
import { getOrCreate, idsOf } from '../../contract/collections.ts';
import { destinationInWords } from '../../contract/routing/action-wording.ts';
import { destinationOf } from '../../contract/routing/rule-action.ts';
import type { ConditionKind } from '../../contract/routing/rule-conditions.ts';
import { blankTest, type TestCall } from '../../contract/routing/test-route.ts';
import type { Finding } from '../../contract/safety/rule-check.ts';
import { counted, listed, quoted } from '../../contract/wording.ts';
import { addressListOf } from '../conditions/address.ts';
import { conditions } from '../conditions/all-conditions.ts';
import { takesOrigin } from '../conditions/origin.ts';
import { describedCall } from '../described-call.ts';
import type { Network } from '../network.ts';
import { prepareWithoutLookups } from '../route.ts';
import { CallContext } from '../rules/call-context.ts';
import type { CompiledRule } from '../rules/compiled-rule.ts';
import { failedCondition } from '../rules/matching.ts';
import type { Stepwise } from '../stepwise.ts';
import { obstaclesOf } from '../trace/obstacles-in-words.ts';
import { prepareCheck, type CheckInputs } from './check-inputs.ts';
import { impossibility } from './impossible.ts';
import type { Origin } from './reachability.ts';
import { subsumes } from './subsumption.ts';

interface CheckedRule {
  readonly rank: number;
  readonly compiled: CompiledRule;
}

/** For each pattern, so many earlier rules with further conditions are compared. Leaving one out can only hide a finding. */
const MOST_COMPARED = 300;

const ANY_NUMBER = 'any';

/** A rule that sets no others is the likeliest to shadow a later one, so such rules have a limit of their own. */
const PLAIN_CONDITIONS: readonly ConditionKind[] = ['testMode', 'requestType', 'destinationUser'];

/** The rules so far, by the owners that they name as the called number. */
class EarlierRules {
  readonly #plain = new Map<string, CheckedRule[]>();
  readonly #conditional = new Map<string, CheckedRule[]>();

  add(rule: CheckedRule, { coverage }: CheckInputs): void {
    const isPlain = rule.compiled.tests.every(({ kind }) => PLAIN_CONDITIONS.includes(kind));
    const called = addressListOf(rule.compiled, 'destinationUser');
    for (const owner of called ? coverage.ownersOf(called) : [ANY_NUMBER]) {
      const byOwner = isPlain ? this.#plain : this.#conditional;
      const list = byOwner.get(owner);
      if (!list) byOwner.set(owner, [rule]);
      else if (list.length < MOST_COMPARED) list.push(rule);
    }
  }

  naming(owners: readonly string[]): CheckedRule[] {
    const found = new Set<CheckedRule>();
    for (const owner of [ANY_NUMBER, ...owners])
      for (const byOwner of [this.#plain, this.#conditional])
        for (const rule of byOwner.get(owner) ?? []) found.add(rule);
    return [...found];
  }
}

export function* findingsIn(network: Network, now: Date): Stepwise<Finding[]> {
  const inputs = yield* prepareCheck(network, now);
  const findings: Finding[] = [];
  const earlier = new EarlierRules();
  for (const [rank, compiled] of network.rules.rules.entries()) {
    const rule = { rank, compiled };
    findings.push(...findingsOn(inputs, rule, earlier));
    earlier.add(rule, inputs);
    inputs.coverage.forget();
    yield;
  }
  return findings;
}

function findingsOn(inputs: CheckInputs, rule: CheckedRule, earlier: EarlierRules): Finding[] {
  const { reachability } = inputs;
  const ruleId = rule.compiled.id;
  const reason = impossibility(rule.compiled, inputs);
  if (reason !== undefined) return [{ ruleId, kind: 'CANNOT_MATCH', blockedBy: [], description: reason }];

  const origins = reachability.originsOf(rule.compiled);
  const sending = origins.filter((origin) => reachability.isInService(origin));
  const [first] = sending;
  if (!first) return [];
  const blocked = shadowingOf(inputs, rule, origins, earlier);
  const findings = [
    ...(blocked ? [blocked] : []),
    ...(blocked?.kind === 'SHADOWED' ? [] : actionsWithoutPath(inputs, rule, first, sending)),
  ];
  const example = findings.length > 0 ? exampleCall(inputs, rule, first) : undefined;
  return findings.map((finding) => ({ ...finding, example }));
}

/** For each piece of its numbers and each origin, adds up the routes that earlier rules are sure to give. */
function shadowingOf(
  inputs: CheckInputs,
  rule: CheckedRule,
  origins: readonly Origin[],
  earlier: EarlierRules,
): Finding | undefined {
  const { network, coverage, reachability, nameOf } = inputs;
  const seen = new Set<string>();
  const wider = new Map<CheckedRule, boolean>();
  const filling = new Set<CheckedRule>();
  const leading = new Set<CheckedRule>();

  let isFilled = true;

  for (const owners of coverage.ofRule(rule.compiled, 'destinationUser')) {
    const before = earlier
      .naming(owners)
      .filter((other) => getOrCreate(wider, other, () => subsumes(other.compiled, rule.compiled, inputs)))
      .sort((a, b) => a.rank - b.rank);
    const signature = before.map(({ rank }) => rank).join();
    if (seen.has(signature)) continue;
    seen.add(signature);
    // Where every earlier rule takes all of this rule's origins, one on each node stands for the rest.
    const { isSet, subsumes: takesAllOrigins } = conditions.origin;
    const isUniform = before.every(
      ({ compiled }) => !isSet(compiled) || takesAllOrigins(compiled, rule.compiled, inputs),
    );
    for (const origin of isUniform ? reachability.oneOnEachNode(origins) : origins) {
      const contributors: CheckedRule[] = [];
      let routes = 0;
      for (const other of before) {
        if (!takesOrigin(other.compiled, origin.keys)) continue;
        const given = reachability.leastRoutes(other.compiled, origin.nodeId);
        // A discard is the whole cause, whatever came before it.
        if (given === Infinity) contributors.length = 0;
        if (given > 0) contributors.push(other);
        if ((routes += given) >= network.limits.maxRoutes) break;
      }
      isFilled &&= routes >= network.limits.maxRoutes;
      if (!contributors[0] && reachability.isInService(origin)) return undefined;
      if (contributors[0]) leading.add(contributors[0]);
      for (const contributor of contributors) filling.add(contributor);
    }
  }

  const blockers = [...(isFilled ? filling : leading)]
    .sort((a, b) => a.rank - b.rank)
    .map(({ compiled }) => compiled);
  const names = listed(
    blockers.map(({ id }) => quoted(nameOf('routingRule', id))),
    'and',
    3,
  );
  const discards = blockers.every(({ actionSets }) => actionSets.at(-1)?.[0]?.definition.discard);
  const description = !isFilled
    ? `Each of its calls gets a route from ${names} first, so it serves only when that fails.`
    : discards
      ? `No call reaches it: the search ends at the discard in ${names}.`
      : `No call reaches it: ${names} ${blockers.length > 1 ? 'take' : 'takes'} them all, up to the limit of ${counted(network.limits.maxRoutes, 'route')}.`;
  return {
    ruleId: rule.compiled.id,
    kind: isFilled ? 'SHADOWED' : 'FALLBACK_ONLY',
    blockedBy: idsOf(blockers),
    description,
  };
}

function actionsWithoutPath(
  { network, reachability, nameOf }: CheckInputs,
  { compiled }: CheckedRule,
  first: Origin,
  origins: readonly Origin[],
): Finding[] {
  return compiled.actionSets.flat().flatMap(({ id: actionId, definition }, index): Finding[] => {
    if (
      definition.discard ||
      definition.usesRegistration ||
      origins.some(({ nodeId }) => reachability.problemsOf(compiled, definition, nodeId).includes(null))
    )
      return [];
    const problems = reachability.problemsOf(compiled, definition, first.nodeId);
    const obstacles = new Set(
      problems.length > 0
        ? problems
        : obstaclesOf(
            network,
            network.topology.pathFinderFor(compiled.quality),
            definition,
            { call: first, now: new Date(0), registrations: () => [] },
            nameOf,
          ),
    );
    const to =
      destinationOf(definition)?.type === 'voipPeer' ? '' : `, to ${destinationInWords(definition, nameOf)},`;
    return [
      {
        ruleId: compiled.id,
        actionId,
        kind: 'NO_PATH',
        blockedBy: [],
        description: `Action ${index + 1}${to} has no path. ${[...obstacles].slice(0, 2).join(' ')}`.trim(),
      },
    ];
  });
}

/** It is tried out, since normalization or a policy may turn it into a call that the rule does not match. */
function exampleCall(
  inputs: CheckInputs,
  { compiled }: CheckedRule,
  { nodeId, peerConnectionId }: Origin,
): TestCall | undefined {
  const { network, now } = inputs;
  const test = compiled.tests.reduce<TestCall>(
    (draft, { kind }) => ({ ...draft, ...conditions[kind].example?.(compiled, inputs) }),
    { ...blankTest, destinationUser: '100', sourceNodeId: nodeId, sourcePeerConnectionId: peerConnectionId },
  );
  const call = prepareWithoutLookups(
    network,
    describedCall(test, { id: '', nodeId, seesTestRules: test.includeTestRules }),
    now,
  );
  return failedCondition(compiled, compiled.tests, new CallContext(network, call, now)) ? undefined : test;
}
