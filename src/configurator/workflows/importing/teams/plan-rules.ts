/**
 * Lays out voice routes and policies as rules. Here a later rule that matches is a fallback, and in Teams only a later
 * route of the same PSTN usage is. So a rule that discards ends each usage, and each policy of a user group.
 */
import { batchesOf, getOrCreate } from '../../../../contract/collections.ts';
import type { ImportRow } from '../../../../contract/importing/import.ts';
import { MOST_INLINE_ATTRIBUTES } from '../../../../contract/routing/rule-conditions.ts';
import { FileFault } from '../../../../contract/spreadsheet/text-file.ts';
import { listed, quoted } from '../../../../contract/wording.ts';
import { keptRow } from './rows.ts';
import { isGlobal, keyOfName, type RoutingSections, type VoicePolicy } from './sections.ts';
import { translateRoutes, type TranslatedRoute } from './translate-routes.ts';

const MOST_RULES = 5000;

export interface PlannedRule {
  readonly key: string;
  readonly name: string;
  /** The policy whose users it is for. Undefined for every caller. */
  readonly policy: string | undefined;
  /** With none, it takes any number. */
  readonly patterns: readonly string[];
  /** With none, it discards. */
  readonly gateways: readonly string[];
}

export interface RulePlan {
  readonly rules: readonly PlannedRule[];
  readonly rows: readonly ImportRow[];
  /** Of all routes, also those that gave no rule. */
  readonly gateways: readonly string[];
  /** The most gateways that routes with the same pattern give one call. */
  readonly mostAttempts: number;
}

type RoutesOf = (usage: string) => readonly TranslatedRoute[];
type Step = Omit<PlannedRule, 'policy'>;

function routeSteps(routes: readonly TranslatedRoute[]): Step[] {
  return routes.flatMap(({ name, pattern, gateways }) =>
    pattern === undefined || gateways.length === 0
      ? []
      : [{ key: `route ${name}`, name, patterns: [pattern], gateways }],
  );
}

function endOfUsage(usage: string, routes: readonly TranslatedRoute[]): Step[] {
  const patterns = new Set(routes.flatMap(({ pattern }) => pattern ?? []));
  return batchesOf([...patterns], MOST_INLINE_ATTRIBUTES).map((some, index) => ({
    key: `end ${index} ${usage}`,
    name: `End of usage ${usage}`,
    patterns: some,
    gateways: [],
  }));
}

function rulesOf(policy: VoicePolicy, routesOf: RoutesOf): PlannedRule[] {
  const isForAll = isGlobal(policy);
  const seen = new Set<TranslatedRoute>();
  const steps = policy.usages.flatMap((usage, index) => {
    // A number that a route of an earlier usage matches never comes this far.
    const routes = routesOf(usage).filter((route) => !seen.has(route) && seen.add(route));
    const isEndedByPolicy = !isForAll && index === policy.usages.length - 1;
    return [...routeSteps(routes), ...(isEndedByPolicy ? [] : endOfUsage(usage, routes))];
  });
  if (isForAll) return steps.map((step) => ({ ...step, policy: undefined }));
  return [...steps, { key: 'end', name: 'End of policy', patterns: [], gateways: [] }].map((step) => ({
    ...step,
    key: `policy ${JSON.stringify(policy.name)} ${step.key}`,
    name: `${policy.name}: ${step.name}`,
    policy: policy.name,
  }));
}

function policyRow(
  { name, usages }: VoicePolicy,
  index: number,
  routesOf: RoutesOf,
  hasRoutes: boolean,
): ImportRow {
  const place = { table: 'Voice routing policy', row: String(index + 1), name };
  if (!hasRoutes) return keptRow(place, ['It has no rules until the voice routes are imported.']);
  const unknown = usages.filter((usage) => routesOf(usage).length === 0);
  const lacking = new Set(usages.flatMap(routesOf).filter(({ pattern }) => pattern === undefined));
  return keptRow(place, [
    unknown.length > 0 && `No voice route has the PSTN usage ${listed(unknown.map(quoted), 'or', 5)}.`,
    unknown.some((usage) => usage.includes(' ')) &&
      'If PowerShell has joined several usages with spaces, save the files with ConvertTo-Json -Depth 5.',
    lacking.size > 0 &&
      `It lacks ${listed(
        [...lacking].map((route) => quoted(route.name)),
        'and',
        5,
      )}, whose numbers a later route or usage may take.`,
  ]);
}

function mostAttemptsIn(routes: readonly TranslatedRoute[]): number {
  const counts = new Map<string, number>();
  for (const { pattern, gateways } of routes)
    if (pattern !== undefined) counts.set(pattern, (counts.get(pattern) ?? 0) + gateways.length);
  return Math.max(0, ...counts.values());
}

export function planRules(sections: RoutingSections): RulePlan {
  const { policies } = sections;
  const routes = translateRoutes(sections);
  const byUsage = new Map<string, TranslatedRoute[]>();
  for (const route of routes)
    for (const usage of route.usages) getOrCreate(byUsage, usage, (): TranslatedRoute[] => []).push(route);
  const routesOf: RoutesOf = (usage) => byUsage.get(keyOfName(usage)) ?? [];

  const rules: PlannedRule[] = [];
  const add = (more: readonly PlannedRule[]): void => {
    if (rules.length + more.length > MOST_RULES)
      throw new FileFault(
        `The routes and policies would make more than ${MOST_RULES.toLocaleString('en')} rules. Leave out the policies that nobody has.`,
      );
    rules.push(...more);
  };
  if (policies.length === 0) add(routeSteps(routes).map((step) => ({ ...step, policy: undefined })));
  if (routes.length > 0)
    for (const policy of policies.toSorted((a, b) => Number(isGlobal(a)) - Number(isGlobal(b))))
      add(rulesOf(policy, routesOf));

  return {
    rules: rules.map((rule) => ({ ...rule, key: keyOfName(rule.key) })),
    rows: [
      ...routes.map(({ row }) => row),
      ...policies.map((policy, index) => policyRow(policy, index, routesOf, routes.length > 0)),
    ],
    gateways: [...new Set(routes.flatMap(({ gateways }) => gateways))],
    mostAttempts: Math.max(
      0,
      ...(policies.length > 0 ? [...byUsage.values()] : [routes]).map(mostAttemptsIn),
    ),
  };
}
