import { beforeAll, describe, expect, test } from 'vitest';
import { conditionModels } from '../../testing/condition-models.ts';
import { randomWorld } from '../../testing/random-world.ts';
import { prepareCheck } from '../check/check-inputs.ts';
import { compile } from '../network.ts';
import { prepareWithoutLookups } from '../route.ts';
import { CallContext } from '../rules/call-context.ts';
import { failedCondition } from '../rules/matching.ts';
import { conditionKinds, conditions } from './all-conditions.ts';

/** A random network's rules, and some calls as those rules see them. */
function sampleOf(seed, callCount, chanceOf?) {
  const world = randomWorld(seed, chanceOf);
  const network = compile(world.configuration);
  const work = prepareCheck(network, world.now());
  let step = work.next();
  while (!step.done) step = work.next();
  const calls = Array.from({ length: callCount }, () => {
    const now = world.now();
    const call = prepareWithoutLookups(network, world.call(), now);
    return { call, now, context: new CallContext(network, call, now) };
  });
  return { seed, configuration: world.configuration, rules: network.rules.rules, inputs: step.value, calls };
}

const seeds = (count) => Array.from({ length: count }, (_, index) => index + 1);

let ordinary;
beforeAll(() => {
  ordinary = seeds(30).map((seed) => sampleOf(seed, 15));
});

test('the random networks have a model of every condition, and of no other', () => {
  expect(Object.keys(conditionModels).sort()).toEqual(conditionKinds.toSorted());
});

test('the random networks name user groups on both sides, which hold for some calls and not for others', () => {
  for (const side of ['source', 'destination']) {
    const results = ordinary.flatMap(({ rules, calls }) =>
      rules
        .filter(({ rule }) => rule[`${side}UserGroups`].length > 0)
        .filter(({ rule }) => rule[side].attributes.length + rule[side].attributeGroups.length === 0)
        .flatMap((rule) => calls.map(({ context }) => conditions[`${side}User`].matches(rule, context))),
    );
    expect(new Set(results), side).toEqual(new Set([true, false]));
  }
});

describe.each(conditionKinds)('the condition %s', (kind) => {
  const { isSet, matches, subsumes, explain } = conditions[kind];

  test('both holds and fails on the random networks, just where the reference says', () => {
    const seen = { holding: 0, failing: 0 };
    for (const { seed, configuration, rules, calls, inputs } of ordinary) {
      for (const compiled of rules) {
        const group = { timeConditions: compiled.groupTimes };
        for (const { call, now, context } of calls) {
          const holds = !isSet(compiled) || matches(compiled, context);
          if (holds !== conditionModels[kind].holds({ configuration, group, rule: compiled.rule, call, now }))
            expect.fail(`Seed ${seed}: rule ${compiled.id} gives ${holds} for ${JSON.stringify(call)}`);
          if (!holds && !explain(compiled, context, inputs.nameOf).endsWith('.'))
            expect.fail(`Seed ${seed}: rule ${compiled.id} is not explained in a sentence`);
          if (isSet(compiled)) seen[holds ? 'holding' : 'failing']++;
        }
      }
    }
    expect(Math.min(seen.holding, seen.failing)).toBeGreaterThan(20);
  });

  /** Pairs of rules that mostly set this condition, with whether a call tells them apart. */
  let pairs;
  beforeAll(() => {
    pairs = seeds(24).flatMap((seed) => {
      // Rules with few other conditions match more calls. Those with more show a fault that involves two conditions.
      const chanceOf = (other) =>
        other === kind ? 0.7 : seed % 3 === 0 ? conditionModels[other].chance : 0.03;
      const { rules, calls, inputs } = sampleOf(seed, 60, chanceOf);
      const matching = rules.map((rule) =>
        calls.filter(({ context }) => !failedCondition(rule, rule.tests, context)),
      );
      return rules.filter(isSet).flatMap((wide) => {
        const failing = new Set(calls.filter(({ context }) => !matches(wide, context)));
        return rules.map((narrow, rank) => ({
          seed,
          wide,
          narrow,
          inputs,
          isRefuted: matching[rank].some((call) => failing.has(call)),
        }));
      });
    });
  });

  const wrongClaimsOf = (candidate) =>
    pairs
      .filter(({ wide, narrow, inputs, isRefuted }) => isRefuted && candidate(wide, narrow, inputs))
      .map(({ seed, wide, narrow }) => `Seed ${seed}: rule ${wide.id} does not subsume rule ${narrow.id}`);

  test('subsumes another rule only if every call of that rule meets it', () => {
    expect(wrongClaimsOf(subsumes)).toEqual([]);
  });

  test('subsumes itself, and some other rules', () => {
    const claimed = pairs.filter(({ wide, narrow, inputs }) => subsumes(wide, narrow, inputs));
    const isSelf = ({ wide, narrow }) => wide === narrow;
    expect(claimed.filter(isSelf).length).toBe(pairs.filter(isSelf).length);
    expect(claimed.filter((pair) => !isSelf(pair)).length).toBeGreaterThan(20);
  });

  test('would be caught if it subsumed every rule, or compared the wrong way round', () => {
    expect(wrongClaimsOf(() => true).length).toBeGreaterThan(20);
    // A request type is compared for equality, which is the same both ways.
    if (kind === 'requestType') return;
    const reversed = (wide, narrow, inputs) => !isSet(narrow) || subsumes(narrow, wide, inputs);
    expect(wrongClaimsOf(reversed).length).toBeGreaterThan(20);
  });
});
