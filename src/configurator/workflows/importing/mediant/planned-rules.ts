/** Writes a row's routes as rules that name trunks and normalization groups by key, since those have no ids yet. */
import { batchesOf } from '../../../../contract/collections.ts';
import { attribute, type Attribute } from '../../../../contract/routing/attribute.ts';
import type { Privacy } from '../../../../contract/routing/call-traits.ts';
import { MOST_ACTIONS } from '../../../../contract/routing/rule-action.ts';
import { MOST_INLINE_ATTRIBUTES } from '../../../../contract/routing/rule-conditions.ts';
import { cell } from '../../../modules/devices/index.ts';
import { sides, type Case, type Condition, type Side } from './conditions.ts';
import { isUnset } from './device.ts';
import { normalizationOf, rowsOf, type Normalization, type NumberChange } from './normalization.ts';
import { attributesOf, type NumberSet } from './number-sets.ts';
import { withManipulations, type ManipulatedRoute, type NumberChanges } from './outbound.ts';
import { LeftOut, titleOf, type Report, type SourceRow } from './report.ts';
import type { Exit, RowRoutes } from './routes.ts';

export interface PlannedGroup extends Normalization {
  readonly key: string;
  readonly name: string;
}

export interface PlannedAction extends Readonly<Record<Side, PlannedGroup | undefined>> {
  readonly exit: Exit;
  readonly weight: number | undefined;
}

export interface PlannedRule
  extends Pick<Condition, 'origins' | 'triggers'>, Readonly<Record<Side, Attribute[]>> {
  readonly key: string;
  readonly name: string;
  readonly sets: readonly (readonly PlannedAction[])[];
  readonly privacy: Privacy;
  /** For the discard that ends it. */
  readonly sipReason: number | null;
}

function groupFor(changes: readonly NumberChange[] = []): PlannedGroup | undefined {
  const normalization = normalizationOf(changes);
  const rows = rowsOf(changes);
  const [first] = rows;
  if (!normalization || !first) return undefined;
  // A row's pattern is left out where the rule has tested it, which makes another group of the same rows.
  const indexes = changes.map(
    (change) =>
      rowsOf([change])
        .map(({ index }) => index)
        .join('+') + (change.pattern ? '?' : ''),
  );
  return {
    ...normalization,
    key: `${first.table} ${indexes.join()}`,
    name: rows.length > 1 ? `${titleOf(first)} and ${rows.length - 1} more` : titleOf(first),
  };
}

function privacyOf({ source = [], destination = [] }: NumberChanges): Privacy {
  return (
    [...source, ...destination].flatMap(({ steps }) => steps).findLast(({ privacy }) => privacy)?.privacy ??
    'TRANSPARENT'
  );
}

/** Each list is for a rule of its own, where one rule cannot hold them all. */
function attributeLists(numbers: NumberSet, hosts: readonly string[] = []): Attribute[][] {
  const attributes = [...new Map(attributesOf(numbers).map((one) => [one.value, one])).values()];
  if (attributes.some((one) => !attribute.safeParse(one).success))
    throw new LeftOut('Its numbers take a longer pattern than a rule can hold.');
  const lists = attributes.length > 0 ? batchesOf(attributes, MOST_INLINE_ATTRIBUTES - hosts.length) : [[]];
  return lists.map((list) => [...list, ...hosts.map((value): Attribute => ({ type: 'HOST_NAME', value }))]);
}

function rulesFor(
  report: Report,
  row: SourceRow,
  { condition, value: route }: Case<ManipulatedRoute>,
): Omit<PlannedRule, 'key' | 'name'>[] {
  if (route.sets.flat().length >= MOST_ACTIONS)
    throw new LeftOut(`It has more than ${MOST_ACTIONS - 1} destinations.`);
  const [privacy = 'TRANSPARENT', other] = new Set([...route.changes.values()].map(privacyOf));
  if (other) report.differs(row, 'Its destinations differ in privacy. Here all get that of the first.');
  const sets = route.sets.map((set) =>
    set.map((target) => {
      const changes = route.changes.get(target);
      return {
        exit: target.exit,
        weight: target.weight,
        source: groupFor(changes?.source),
        destination: groupFor(changes?.destination),
      };
    }),
  );
  const { origins, triggers } = condition;
  const destinations = attributeLists(condition.destination, condition.destinationHosts);
  return attributeLists(condition.source, condition.sourceHosts).flatMap((source) =>
    destinations.map((destination) => ({
      origins,
      triggers,
      source,
      destination,
      sets,
      privacy,
      sipReason: route.refusal ?? null,
    })),
  );
}

export function plannedRules(report: Report, { row, cases }: RowRoutes): PlannedRule[] {
  const routes = cases.flatMap(withManipulations);
  const rules = routes.flatMap((route) => rulesFor(report, row, route));
  for (const { value } of routes) {
    report.imported(value.rows);
    for (const changes of value.changes.values())
      for (const side of sides) report.imported(rowsOf(changes[side] ?? []));
    for (const one of value.rows)
      if (!isUnset(cell(one, 'costgroup')))
        report.differs(one, 'Its cost group is ignored: the order of the rows decides.');
  }
  return rules.map((rule, index) => ({
    ...rule,
    key: `${row.table} ${row.index}/${index}`,
    name: rules.length > 1 ? `${titleOf(row)} (${index + 1} of ${rules.length})` : titleOf(row),
  }));
}
