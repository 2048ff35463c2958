import { expect, test } from 'vitest';
import { byId } from '../../contract/collections.ts';
import { make } from '../../testing/configuration.ts';
import { randomWorld } from '../../testing/random-world.ts';
import { compile } from '../network.ts';
import { route } from '../route.ts';
import { CallContext } from '../rules/call-context.ts';
import { failedCondition } from '../rules/matching.ts';
import { traceOf } from '../trace/trace.ts';
import { findingsIn } from './check.ts';

function check(network, now = new Date(Date.UTC(2026, 0, 5))) {
  const work = findingsIn(network, now);
  for (let step = work.next(); ; step = work.next()) if (step.done) return step.value;
}

test('on random networks, no call does what a finding says that none can', () => {
  const seen = { SHADOWED: 0, FALLBACK_ONLY: 0, CANNOT_MATCH: 0, NO_PATH: 0, examples: 0 };
  for (let seed = 1; seed <= 250; seed++) {
    const world = randomWorld(seed);
    const network = compile(world.configuration);
    const findings = check(network);
    const rules = byId(network.rules.rules);
    for (const { kind, example } of findings) {
      seen[kind]++;
      seen.examples += Number(example !== undefined);
    }
    for (let round = 0; round < 150; round++) {
      const call = world.call();
      const now = world.now();
      const decision = route(network, call, now);
      const context = new CallContext(network, decision.call, now);
      // A trace is slow, and it never reaches a rule that the call does not match.
      const isReached = (ruleId) =>
        !failedCondition(rules.get(ruleId), rules.get(ruleId).tests, context) &&
        ['ROUTED', 'DISCARDED', 'NO_PATH'].includes(
          traceOf(network, decision, now).find((entry) => entry.ruleId === ruleId)?.outcome,
        );
      for (const { ruleId, actionId, kind } of findings) {
        const isWrong =
          kind === 'NO_PATH'
            ? decision.routes.some((one) => one.actionId === actionId)
            : kind === 'FALLBACK_ONLY'
              ? decision.routes[0]?.ruleId === ruleId
              : isReached(ruleId);
        if (isWrong)
          expect.fail(`Seed ${seed}: rule ${ruleId} is ${kind}, but not for ${JSON.stringify(call)}`);
      }
    }
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(20);
});

function findingsOn(rules, parts = {}) {
  const made = rules.map(([to, fields], index) =>
    make.rule(index + 1, {
      destination: { attributes: to.map((value) => ({ value })) },
      actions: [{ id: index + 1, nodeId: 1 }],
      ...fields,
    }),
  );
  const network = compile(
    make.configuration({
      nodes: [make.node(1), make.node(2)],
      connections: [make.connection(1, 1, 2)],
      routingGroups: [make.group(1, { rules: made })],
      ...parts,
    }),
  );
  return check(network);
}

const inShort = (findings) =>
  findings.map(({ ruleId, kind, blockedBy }) => `${ruleId} ${kind} ${blockedBy}`.trim());
const discards = { actions: [{ discard: true }] };

test('a rule behind a wider discard is shadowed by just that rule, with an example', () => {
  const findings = findingsOn([[['+4']], [['+44'], discards], [['+44[20-21]xx#']], [['+441', '+33']]]);
  expect(inShort(findings)).toEqual(['2 FALLBACK_ONLY 1', '3 SHADOWED 2']);
  expect(findings[1]).toMatchObject({
    description: 'No call reaches it: the search ends at the discard in “Rule 2”.',
    example: { destinationUser: '+442000' },
  });
});

test('several rules can shadow one between them, by number, by origin, or by filling the limit', () => {
  expect(inShort(findingsOn([[['1'], discards], [['2'], discards], [['[1-2]5']], [['[1-3]']]]))).toEqual([
    '3 SHADOWED 1,2',
  ]);
  expect(
    inShort(
      findingsOn([
        [['1'], { ...discards, sourceNodes: [1] }],
        [['1']],
        [['1'], { ...discards, sourceNodes: [2] }],
        [['1']],
      ]),
    ),
  ).toEqual(['3 FALLBACK_ONLY 2', '4 SHADOWED 1,3']);
  const routingLimits = { maxRoutes: 2, maxRoutesPerAction: 1, maxPeerConnectionsPerVoipPeer: 1 };
  expect(inShort(findingsOn([[[]], [['1']], [['12']]], { routingLimits }))).toEqual([
    '2 FALLBACK_ONLY 1',
    '3 SHADOWED 1,2',
  ]);
});

test('a narrower, locked or test rule shadows nothing', () => {
  const earlier = [
    [['12#'], discards],
    [['1x#'], discards],
    [['1'], { ...discards, testMode: true }],
    [['1'], { ...discards, adminState: 'LOCKED' }],
    [['1'], { ...discards, onRefer: true }],
  ];
  expect(findingsOn([...earlier, [['12']]])).toEqual([]);
});

test('rules that cannot match, and actions with no path, say why', () => {
  const parts = {
    attributeGroups: [make.attributeGroup(1, { values: [] })],
    connections: [],
    nodes: [make.node(1), make.node(2, { adminState: 'LOCKED' })],
  };
  const findings = findingsOn(
    [
      [[], { destination: { attributeGroups: [1] } }],
      [['1'], { leastScore: 1, mostScore: 2 }],
      [['2'], { actions: [{ nodeId: 2 }] }],
    ],
    parts,
  );
  expect(findings.map(({ description }) => description)).toEqual([
    'It names only groups that are empty.',
    'It asks for a security score, and no policy rule gives one.',
    'Action 1, to Node 2, has no path. Node “Node 2” is locked.',
  ]);
});

test('an action to a node with no routing interface has no path, and the finding names the node', () => {
  const network = compile(
    make.configuration({
      nodes: [make.node(1), make.node(2)],
      routingInterfaces: [make.interfaceOf({ id: 1 })],
      connections: [make.connection(1, 1, 2)],
      routingGroups: [make.group(1, { rules: [make.rule(1, { actions: [{ id: 1, nodeId: 2 }] })] })],
    }),
  );
  expect(check(network)).toMatchObject([
    { kind: 'NO_PATH', description: expect.stringContaining('Node “Node 2” has no routing interface') },
  ]);
});

test('a rule whose yearly dates never meet its group’s cannot match, unless their zones differ', () => {
  const yearly = (id, range, timeZone = 'UTC') =>
    make.timeCondition(id, { type: 'WEEKLY', yearlyDates: [range], timeZone });
  const timeConditions = [
    yearly(1, { startDate: '12-24', endDate: '01-02' }),
    yearly(2, { startDate: '01-03' }),
    yearly(3, { startDate: '01-02' }),
    yearly(4, { startDate: '01-03' }, 'Asia/Tokyo'),
  ];
  const rules = [2, 3, 4].map((id) => make.rule(id, { timeConditions: [id], actions: [{ id, nodeId: 1 }] }));
  const routingGroups = [make.group(1, { timeConditions: [1], rules })];
  expect(inShort(findingsOn([], { timeConditions, routingGroups }))).toEqual(['2 CANNOT_MATCH']);
});
