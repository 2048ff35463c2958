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
import { preparedAlone } from '../route.ts';
import { failedCondition } from '../rules/conditions.ts';
import { Facts } from '../rules/facts.ts';
import type { Stepwise } from '../stepwise.ts';
import { obstaclesOf } from '../trace/obstacles-in-words.ts';
import { impossibility } from './impossible.ts';
import { ownersOf, Profiles } from './profiles.ts';
import { Reach, type Origin } from './reach.ts';
import { asksNoMore, type Checked } from './subsumption.ts';

/** For each pattern, so many earlier rules with further conditions are compared. Leaving one out can only hide a finding. */
const MOST_COMPARED = 300;

const ANY_NUMBER = 'any';

/** The rules so far, by the owners that they name as the called number. */
class Earlier {
  readonly #plain = new Map<string, Checked[]>();
  readonly #conditional = new Map<string, Checked[]>();

  add(rule: Checked): void {
    const { origins, addresses, asksMore } = rule.compiled;
    const isPlain =
      !asksMore &&
      origins.length + rule.times.length === 0 &&
      addresses.every(({ part }) => part === 'destinationUser');
    for (const owner of rule.owners.destinationUser ?? [ANY_NUMBER]) {
      const shelf = isPlain ? this.#plain : this.#conditional;
      const list = shelf.get(owner);
      if (!list) shelf.set(owner, [rule]);
      else if (list.length < MOST_COMPARED) list.push(rule);
    }
  }

  naming(owners: readonly string[]): Checked[] {
    const found = new Set<Checked>();
    for (const owner of [ANY_NUMBER, ...owners])
      for (const shelf of [this.#plain, this.#conditional])
        for (const rule of shelf.get(owner) ?? []) found.add(rule);
    return [...found];
  }
}

interface Tools {
  readonly network: Network;
  readonly profiles: Profiles;
  readonly reach: Reach;
  readonly nameOf: NameOf;
  readonly now: Date;
}

export function* findingsIn(network: Network, now: Date): Stepwise<Finding[]> {
  const { rules, groupTimes } = network.rules;
  const tools = {
    network,
    now,
    profiles: new Profiles(network),
    reach: new Reach(network),
    nameOf: namesIn(network.configuration),
  };
  yield* tools.profiles.prepare(rules.flatMap(({ addresses }) => addresses));

  const findings: Finding[] = [];
  const earlier = new Earlier();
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
    findings.push(...findingsOn(tools, rule, earlier));
    earlier.add(rule);
    tools.profiles.forget();
    yield;
  }
  return findings;
}

function findingsOn(tools: Tools, rule: Checked, earlier: Earlier): Finding[] {
  const { network, profiles, reach, now } = tools;
  const { id: ruleId, origins: named } = rule.compiled;
  const origins = reach.originsOf(rule.compiled);
  const reason =
    named.length > 0 && origins.length === 0
      ? 'It is for calls from resource groups that are empty.'
      : impossibility(network, rule, profiles, now);
  if (reason !== undefined) return [{ ruleId, kind: 'CANNOT_MATCH', blockedBy: [], description: reason }];

  const sending = origins.filter((origin) => reach.isInService(origin));
  const [first] = sending;
  if (!first) return [];
  const blocked = blockage(tools, rule, origins, earlier);
  const findings = [
    ...(blocked ? [blocked] : []),
    ...(blocked?.kind === 'SHADOWED' ? [] : pathless(tools, rule, first, sending)),
  ];
  const example = findings.length > 0 ? exampleCall(tools, rule, first) : undefined;
  return findings.map((finding) => ({ ...finding, example }));
}

/** For each piece of its numbers and each origin, adds up the routes that earlier rules are sure to give. */
function blockage(
  { network, profiles, reach, nameOf }: Tools,
  rule: Checked,
  origins: readonly Origin[],
  earlier: Earlier,
): Finding | undefined {
  const called = rule.compiled.addresses.find(({ part }) => part === 'destinationUser');
  const [seen, wider] = [new Set<string>(), new Map<Checked, boolean>()];
  const [filling, leading] = [new Set<Checked>(), new Set<Checked>()];

  let isFilled = true;

  for (const owners of called ? profiles.of(called) : profiles.piecesOfAnyNumber()) {
    const before = earlier
      .naming(owners)
      .filter((other) => getOrCreate(wider, other, () => asksNoMore(other, rule, profiles)))
      .sort((a, b) => a.rank - b.rank);
    const signature = before.map(({ rank }) => rank).join();
    if (seen.has(signature)) continue;
    seen.add(signature);
    // Where no earlier rule asks where a call is from, all the origins on a node fare alike.
    for (const origin of before.some(({ compiled }) => compiled.origins.length > 0)
      ? origins
      : reach.oneOnEachNode(origins)) {
      const givers: Checked[] = [];
      let routes = 0;
      for (const other of before) {
        if (
          other.compiled.origins.length > 0 &&
          !origin.keys.some((key) => other.compiled.origins.includes(key))
        )
          continue;
        const given = reach.leastRoutes(other.compiled, origin.nodeId);
        // A discard is the whole cause, whatever came before it.
        if (given === Infinity) givers.length = 0;
        if (given > 0) givers.push(other);
        if ((routes += given) >= network.limits.maxRoutes) break;
      }
      isFilled &&= routes >= network.limits.maxRoutes;
      if (!givers[0] && reach.isInService(origin)) return undefined;
      if (givers[0]) leading.add(givers[0]);
      for (const giver of givers) filling.add(giver);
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
  const discards = blockers.every(({ actionSets }) => actionSets.at(-1)?.[0]?.plan.discard);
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

function pathless(
  { network, reach, nameOf }: Tools,
  { compiled }: Checked,
  first: Origin,
  origins: readonly Origin[],
): Finding[] {
  return compiled.actionSets.flat().flatMap(({ id: actionId, plan }, index): Finding[] => {
    if (
      plan.discard ||
      plan.usesRegistration ||
      origins.some(({ nodeId }) => reach.problemsOf(compiled, plan, nodeId).includes(null))
    )
      return [];
    const problems = reach.problemsOf(compiled, plan, first.nodeId);
    const obstacles = new Set(
      problems.length > 0
        ? problems
        : obstaclesOf(network, plan, first.nodeId, network.topology.passableAt(compiled.quality).demand),
    );
    const to = destinationOf(plan)?.type === 'voipPeer' ? '' : `, to ${destinationInWords(plan, nameOf)},`;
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
  { network, profiles, now }: Tools,
  { compiled, rank }: Checked,
  { nodeId, peerConnectionId }: Origin,
): TestCall | undefined {
  const { rule, addresses, triggers } = compiled;
  const test: TestCall = {
    ...blankTest,
    destinationUser: '100',
    ...Object.fromEntries(
      addresses.map((condition) => [condition.part, profiles.exampleFor(condition) ?? '']),
    ),
    ...(triggers[0] && { [triggers[0]]: true }),
    ...pick(rule, ['requestType', 'headers', 'tags']),
    includeTestRules: rule.testMode,
    sourceNodeId: nodeId,
    sourcePeerConnectionId: peerConnectionId,
  };
  const call = preparedAlone(
    network,
    describedCall(test, { id: '', nodeId, seesTestRules: rule.testMode }),
    now,
  );
  return failedCondition(compiled, network.rules.groupTimes[rank] ?? [], new Facts(network, call, now)) ===
    undefined
    ? test
    : undefined;
}
