import { expect, test } from 'vitest';
import { seeded } from '../../../../testing/random.ts';
import { dialPlan, dialRule, voicePolicy, voiceRoute, withTeamsNode } from '../../../../testing/teams.ts';

/** Each as .NET writes it, and with the same meaning in JavaScript. */
const PATTERNS: [string, RegExp][] = [
  ['^\\+1(425|206)\\d{3}$', /^\+1(425|206)\d{3}$/],
  ["^\\+1(?'area'\\d{3})\\d{3}$", /^\+1\d{6}$/],
  ['^\\+1[0-9-[4]]', /^\+1[0-35-9]/],
  ['^\\+(?!1)(?#abroad)\\d+', /^\+[02-9]/],
  ['^\\+?(911|112)$', /^\+?(911|112)$/],
  ['(\\d)\\1$', /(00|11|22|33|44|55|66|77|88|99)$/],
  ['20', /20/],
  ['\\d+', /\d/],
  ['.*', /^/],
];
const REWRITES: [string, string, RegExp, string][] = [
  ['^(911)$', '$1', /^911$/, '911'],
  ['^(\\d{3})$', '+1425$1', /^(\d{3})$/, '+1425$1'],
  ['^(?<area_code>\\d{3})(\\d{3})$', '+1${area_code}$1', /^(\d{6})$/, '+1$1'],
  ['^(?<exit>00)(\\d+)$', '+$1', /^00(\d+)$/, '+$1'],
  ['^1\\d{6}$', '+$&', /^(1\d{6})$/, '+$1'],
  ['^9', '', /^9/, ''],
  ['^(\\d\\d)$', '+1206${1}0', /^(\d\d)$/, '+1206$010'],
];
const STARTS = ['', '', '9', '425', '1206', '0044', '+1425', '+1206', '+1312', '+4420'];
const ENDS = ['911', '112', '100', '120', '345', '77'];
const USAGES = ['Local', 'US and Canada', 'International', 'Emergency'];
const GATEWAYS = ['a', 'b', 'c', 'd', 'e'].map((name) => `${name}.example.com`);
const LOCKED = GATEWAYS[4];
const CALLERS = { '+15550001': 'Sales', '+15550002': 'Lobby', '+15550003': 'Other', '+15550004': undefined };
const MOST_ROUTES = 10;

function randomTenant({ next, below, pick }, hasPolicies) {
  const some = (items, most) =>
    items
      .map((item) => ({ item, place: next() }))
      .sort((a, b) => a.place - b.place)
      .slice(0, most)
      .map(({ item }) => item);
  const priorities = some([...Array(12).keys()], 12);
  return {
    rewrites: some(REWRITES, below(6)),
    routes: some([...'ABCDEFGH'], 2 + below(7)).map((name, index) => ({
      name,
      priority: priorities[index],
      pattern: pick(PATTERNS),
      usages: some(USAGES, pick([0, 1, 1, 2, 2])),
      gateways: some(GATEWAYS, pick([0, 1, 1, 2, 2, 3])),
    })),
    policies: some(['Global', 'Sales', 'Lobby'], hasPolicies ? pick([1, 2, 3, 3]) : 0).map((name) => ({
      name,
      usages: some(USAGES, below(5)),
    })),
  };
}

/** Teams' rules, read plainly. It gives the gateways of each route that is tried. */
function inTeams({ rewrites, routes, policies }, dialled, policyName) {
  const rewrite = rewrites.find(([, , pattern]) => pattern.test(dialled));
  const number = rewrite ? dialled.replace(rewrite[2], rewrite[3]) : dialled;
  const matching = routes
    .filter(({ pattern }) => pattern[1].test(number))
    .sort((a, b) => a.priority - b.priority);
  if (policies.length === 0) return { number, tried: matching };
  const policy =
    policies.find(({ name }) => name === policyName) ?? policies.find(({ name }) => name === 'Global');
  for (const usage of policy?.usages ?? []) {
    const tried = matching.filter(({ usages }) => usages.includes(usage));
    if (tried.length > 0) return { number, tried };
  }
  return { number, tried: [] };
}

function filesOf({ rewrites, routes, policies }) {
  return [
    [
      dialPlan(
        'Global',
        rewrites.map(([pattern, translation], index) => dialRule(`Rule ${index}`, pattern, translation)),
      ),
    ],
    routes.map(({ name, priority, pattern, usages, gateways }) =>
      voiceRoute(name, priority, pattern[0], usages, gateways),
    ),
    policies.map(({ name, usages }) =>
      voicePolicy(
        name === 'Global' ? name : `Tag:${name}`,
        usages.map((usage) => usage.toUpperCase()),
      ),
    ),
  ].filter((file) => file.length > 0);
}

test.each([
  { seed: 1, hasPolicies: true, rounds: 25 },
  { seed: 2, hasPolicies: true, rounds: 25 },
  { seed: 3, hasPolicies: false, rounds: 12 },
])(
  'each import over the last routes as Teams does: %o',
  { timeout: 60_000 },
  async ({ seed, hasPolicies, rounds }) => {
    const random = seeded(seed);
    const { api, node, inbound, imported, unlock, user, call } = await withTeamsNode();
    await api.put('/configuration/routingRule', { maxRoutes: MOST_ROUTES });
    await api.trunk(LOCKED, node, { address: LOCKED, adminState: 'LOCKED' });
    await api.post('/identity/dicAttribute', { name: 'Phone', dialable: true });
    await api.post('/identity/dicAttribute', { name: 'Voice routing policy' });
    for (const [number, policy] of Object.entries(CALLERS))
      await user(number, { Phone: number, ...(policy && { 'Voice routing policy': policy }) });
    const seen = { refused: 0, routed: 0, withBackup: 0, rewritten: 0 };

    for (let round = 0; round < rounds; round++) {
      const tenant = randomTenant(random, hasPolicies);
      const files = filesOf(tenant);
      const requests = random.pick([[files.flat()], files, files.toReversed()]);
      const results = [];
      for (const body of requests) results.push(await imported(body));
      if (round === 0) {
        await unlock(results.find(({ group }) => group));
        const [plan] = (await api.services.network.latest()).configuration.normalizationGroups;
        await api.put(`/topology/peerCon/${inbound.id}`, { destNormalizationGroupId: plan.id });
      }
      for (let count = 0; count < 80; count++) {
        const dialled = random.pick(STARTS) + random.pick(ENDS);
        const [caller, policy] = random.pick(Object.entries(CALLERS));
        const { number, tried } = inTeams(tenant, dialled, policy);
        const actual = await call(dialled, caller);
        const about = JSON.stringify({ round, dialled, policy, files });
        const sets = tried.map(({ gateways }) => gateways.filter((one) => one !== LOCKED));
        expect(actual.number, about).toBe(number);
        expect(actual.gateways, about).toHaveLength(Math.min(MOST_ROUTES, sets.flat().length));
        for (const set of sets) {
          const chosen = actual.gateways.splice(0, set.length);
          expect(set.filter((one) => chosen.includes(one)).sort(), about).toEqual(chosen.sort());
        }
        seen[sets.flat().length > 0 ? 'routed' : 'refused']++;
        if (sets.length > 1) seen.withBackup++;
        if (number !== dialled) seen.rewritten++;
      }
    }
    for (const [what, count] of Object.entries(seen)) expect(count, what).toBeGreaterThan(20);
  },
);
