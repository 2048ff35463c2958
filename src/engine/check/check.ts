/** Finds rules that do not do what they say. It reports only what it can prove, of the network as it is now. */
import { getOrCreate, idsOf, pick } from '../../contract/collections.ts';
import type { NameOf } from '../../contract/kinds.ts';
import { destinationInWords } from '../../contract/routing/action-wording.ts';
import { destinationOf } from '../../contract/routing/rule-action.ts';
import { blankTest, type TestCall } from '../../contract/routing/test-route.ts';
import type { Finding } from '../../contract/safety/rule-check.ts';
import { counted, listed, quoted } from '../../contract/wording.ts';
import { describedCall } from '../described-call.ts';
import { namesIn } from '../names.ts';
import type { Network } from '../network.ts';
import { prepareWithoutLookups } from '../route.ts';
import { failedCondition } from '../rules/conditions.ts';
import { CallContext } from '../rules/call-context.ts';
import type { Stepwise } from '../stepwise.ts';
import { obstaclesOf } from '../trace/obstacles-in-words.ts';
import { impossibility } from './impossible.ts';
import { ownersOf, AddressCoverage } from './address-coverage.ts';
import { Reachability, type Origin } from './reachability.ts';
import { subsumes, type CheckedRule } from './subsumption.ts';

/** For each pattern, so many earlier rules with further conditions are compared. Leaving one out can only hide a finding. */
const MOST_COMPARED = 300;

const ANY_NUMBER = 'any';

/** The rules so far, by the owners that they name as the called number. */
class EarlierRules {
  readonly #plain = new Map<string, CheckedRule[]>();
  readonly #conditional = new Map<string, CheckedRule[]>();

  add(rule: CheckedRule): void {
    const { origins, addresses, asksMore } = rule.compiled;
    const isPlain =
      !asksMore &&
      origins.length + rule.times.length === 0 &&
      addresses.every(({ part }) => part === 'destinationUser');
    for (const owner of rule.owners.destinationUser ?? [ANY_NUMBER]) {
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

interface CheckInputs {
  readonly network: Network;
  readonly coverage: AddressCoverage;
  readonly reachability: Reachability;
  readonly nameOf: NameOf;
  readonly now: Date;
}

export function* findingsIn(network: Network, now: Date): Stepwise<Finding[]> {
  const { rules, groupTimes } = network.rules;
  const inputs = {
    network,
    now,
    coverage: new AddressCoverage(network),
    reachability: new Reachability(network),
    nameOf: namesIn(network.configuration),
  };
  yield* inputs.coverage.prepare(rules.flatMap(({ addresses }) => addresses));

  const findings: Finding[] = [];
  const earlier = new EarlierRules();
  for (const [rank, compiled] of rules.entries()) {
    const owners = Object.fromEntries(
      compiled.addresses.map((condition) => [condition.part, new Set(ownersOf(condition))]),
    );
    const rule = {
      rank,
      compiled,
      owners,
      times: [compiled.rule.timeConditions, groupTimes[rank] ?? []].filter((ids) => ids.length > 0),
    };
    findings.push(...findingsOn(inputs, rule, earlier));
    earlier.add(rule);
    inputs.coverage.forget();
    yield;
  }
  return findings;
}

function findingsOn(inputs: CheckInputs, rule: CheckedRule, earlier: EarlierRules): Finding[] {
  const { network, coverage, reachability, now } = inputs;
  const { id: ruleId, origins: named } = rule.compiled;
  const origins = reachability.originsOf(rule.compiled);
  const reason =
    named.length > 0 && origins.length === 0
      ? 'It is for calls from resource groups that are empty.'
      : impossibility(network, rule, coverage, now);
  if (reason !== undefined) return [{ ruleId, kind: 'CANNOT_MATCH', blockedBy: [], description: reason }];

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
  { network, coverage, reachability, nameOf }: CheckInputs,
  rule: CheckedRule,
  origins: readonly Origin[],
  earlier: EarlierRules,
): Finding | undefined {
  const called = rule.compiled.addresses.find(({ part }) => part === 'destinationUser');
  const seen = new Set<string>();
  const wider = new Map<CheckedRule, boolean>();
  const filling = new Set<CheckedRule>();
  const leading = new Set<CheckedRule>();

  let isFilled = true;

  for (const owners of called ? coverage.of(called) : coverage.piecesOfAnyNumber()) {
    const before = earlier
      .naming(owners)
      .filter((other) => getOrCreate(wider, other, () => subsumes(other, rule, coverage)))
      .sort((a, b) => a.rank - b.rank);
    const signature = before.map(({ rank }) => rank).join();
    if (seen.has(signature)) continue;
    seen.add(signature);
    // Where no earlier rule asks where a call is from, all the origins on a node fare alike.
    for (const origin of before.some(({ compiled }) => compiled.origins.length > 0)
      ? origins
      : reachability.oneOnEachNode(origins)) {
      const contributors: CheckedRule[] = [];
      let routes = 0;
      for (const other of before) {
        if (
          other.compiled.origins.length > 0 &&
          !origin.keys.some((key) => other.compiled.origins.includes(key))
        )
          continue;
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
            definition,
            first.nodeId,
            network.topology.pathFinderFor(compiled.quality).requirement,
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
  { network, coverage, now }: CheckInputs,
  { compiled, rank }: CheckedRule,
  { nodeId, peerConnectionId }: Origin,
): TestCall | undefined {
  const { rule, addresses, triggers } = compiled;
  const test: TestCall = {
    ...blankTest,
    destinationUser: '100',
    ...Object.fromEntries(
      addresses.map((condition) => [condition.part, coverage.exampleFor(condition) ?? '']),
    ),
    ...(triggers[0] && { [triggers[0]]: true }),
    ...pick(rule, ['requestType', 'headers', 'tags']),
    includeTestRules: rule.testMode,
    sourceNodeId: nodeId,
    sourcePeerConnectionId: peerConnectionId,
  };
  const call = prepareWithoutLookups(
    network,
    describedCall(test, { id: '', nodeId, seesTestRules: rule.testMode }),
    now,
  );
  return failedCondition(
    compiled,
    network.rules.groupTimes[rank] ?? [],
    new CallContext(network, call, now),
  ) === undefined
    ? test
    : undefined;
}
