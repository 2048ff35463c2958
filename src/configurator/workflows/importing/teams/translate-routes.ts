import { host } from '../../../../contract/fields.ts';
import type { ImportRow } from '../../../../contract/importing/import.ts';
import { attribute } from '../../../../contract/routing/attribute.ts';
import { clippedLine, listed, quoted } from '../../../../contract/wording.ts';
import { translatePattern } from './dotnet-pattern.ts';
import { attempt, keptRow, leftOutRow, type Attempt } from './rows.ts';
import { keyOfName, type RoutingSections, type VoiceRoute } from './sections.ts';

/** The most `routingAttempts` that an action can have. */
const MOST_GATEWAYS = 10;

export interface TranslatedRoute {
  readonly name: string;
  /** By `keyOfName`. */
  readonly usages: readonly string[];
  /** Undefined if the route is left out. */
  readonly pattern: string | undefined;
  readonly gateways: readonly string[];
  readonly row: ImportRow;
}

function patternOf(route: VoiceRoute): Attempt<string> {
  if (route.pattern === '') return { problem: 'It has no number pattern.' };
  const pattern = attempt('NumberPattern', () => translatePattern(route.pattern).source);
  if ('problem' in pattern) return pattern;
  const [issue] = attribute.safeParse({ type: 'REGEX', value: pattern.value }).error?.issues ?? [];
  return issue ? { problem: `NumberPattern: ${issue.message}` } : pattern;
}

/** `inUse` has the usages of all policies, and is undefined where there is no policy. */
function translateRoute(route: VoiceRoute, index: number, inUse?: ReadonlySet<string>): TranslatedRoute {
  const { name } = route;
  const place = { table: 'Voice route', row: String(index + 1), name };
  const usages = route.usages.map(keyOfName);
  const hosts = route.gateways.filter((gateway) => host.safeParse(gateway).success);
  const others = route.gateways.filter((gateway) => !hosts.includes(gateway));
  const gateways = hosts.slice(0, MOST_GATEWAYS);
  const leftOut = (reason: string): TranslatedRoute => ({
    name,
    usages,
    gateways,
    pattern: undefined,
    row: leftOutRow(place, reason),
  });

  if (inUse && usages.length === 0) return leftOut('It has no PSTN usage, so no policy leads to it.');
  if (inUse && !usages.some((usage) => inUse.has(usage)))
    return leftOut(`No policy has its PSTN usage ${listed(route.usages.map(quoted), 'or', 5)}.`);
  const pattern = patternOf(route);
  if ('problem' in pattern) return leftOut(pattern.problem);
  if (!inUse && route.gateways.length === 0) return leftOut('It has no gateway.');
  const row = keptRow(place, [
    route.priority === null &&
      'It has no priority, so it is tried after the routes that have one, in the order of the file.',
    route.gateways.length === 0 &&
      'It has no gateway. It gives no route, and still keeps its numbers from later PSTN usages.',
    pattern.value.includes(';') &&
      'With a semicolon its pattern sees a number’s extension, which in Teams it does not.',
    others.length > 0 &&
      `A gateway must be a host name, which leaves out ${listed(
        others.map((one) => quoted(clippedLine(one, 60))),
        'and',
        5,
      )}.`,
    hosts.length > MOST_GATEWAYS && `Only the first ${MOST_GATEWAYS} of its gateways are used.`,
  ]);
  return { name, usages, gateways, pattern: pattern.value, row };
}

/** In order of priority. Routes without one come last, in the order of the file. */
export function translateRoutes({ routes, policies }: RoutingSections): TranslatedRoute[] {
  const inUse = new Set(policies.flatMap(({ usages }) => usages.map(keyOfName)));
  return routes
    .toSorted((a, b) => (a.priority ?? Infinity) - (b.priority ?? Infinity) || 0)
    .map((route, index) => translateRoute(route, index, policies.length > 0 ? inUse : undefined));
}
