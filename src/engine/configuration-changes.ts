/** Keeps a configuration up to date with changes, alike in the configurator and in each router. */
import { groupBy, type Named } from '../contract/collections.ts';
import type { Kind } from '../contract/kinds.ts';
import { patched, patchedGroups, patchedInOrder, patchedRules, type Patch } from '../contract/patch.ts';
import type { Configuration } from './configuration.ts';

/** The lists that are kept by id, by the kind of their items. */
export const configurationLists = {
  node: 'nodes',
  routingInterface: 'routingInterfaces',
  router: 'routers',
  peerConnection: 'peerConnections',
  connection: 'connections',
  resourceGroup: 'resourceGroups',
  attributeGroup: 'attributeGroups',
  timeCondition: 'timeConditions',
  normalizationGroup: 'normalizationGroups',
  sipResponse: 'sipResponses',
  webService: 'webServices',
  property: 'properties',
  userGroup: 'userGroups',
} as const satisfies Partial<Record<Kind, keyof Configuration>>;

export const configurationSettings = [
  'routingLimits',
  'callSettings',
  'defaultNormalization',
  'qualitySettings',
  'registeredUserSettings',
  'registrationSettings',
] as const satisfies (Kind & keyof Configuration)[];

/** A VoIP peer is in no list, but deleting one changes its peer connections. */
const routedKinds = new Set<string>([
  ...Object.keys(configurationLists),
  ...configurationSettings,
  ...(['routingGroup', 'routingRule', 'policyRule', 'voipPeer'] satisfies Kind[]),
]);

/** Whether a change to this kind can move a call. Routers get two kinds that the engine never reads. */
export function affectsRouting(kind: Kind): boolean {
  return routedKinds.has(kind) && kind !== 'router' && kind !== 'callSettings';
}

/** An item's new state, or none if it was deleted. */
export interface ItemChange {
  readonly kind: Kind;
  readonly id: number;
  readonly item?: Named | undefined;
}

function partChanged(
  old: Configuration,
  kind: Kind,
  patch: Patch<never>,
): Partial<Configuration> | undefined {
  if (kind === 'routingGroup') return { routingGroups: patchedGroups(old.routingGroups, patch) };
  if (kind === 'routingRule') return { routingGroups: patchedRules(old.routingGroups, patch) };
  if (kind === 'policyRule') return { policyRules: patchedInOrder(old.policyRules, patch) };
  if (kind === 'registeredUser') for (const [id, item] of patch) old.registrations.set(id, item);
  const list = (
    configurationLists as Partial<Record<Kind, (typeof configurationLists)[keyof typeof configurationLists]>>
  )[kind];
  if (list) return { [list]: patched<Named>(old[list], patch) };
  return configurationSettings.some((one) => one === kind) ? { [kind]: [...patch.values()][0] } : undefined;
}

/** It is the same object if none of the changes bears on it. */
export function withChanges(configuration: Configuration, changes: readonly ItemChange[]): Configuration {
  // A new group must be in place before its rules arrive.
  const byKind = [...groupBy(changes, ({ kind }) => kind)].sort(
    ([a], [b]) => Number(a === 'routingRule') - Number(b === 'routingRule'),
  );
  return byKind.reduce((old, [kind, ofKind]) => {
    const part = partChanged(old, kind, new Map(ofKind.map(({ id, item }) => [id, item as never])));
    return part ? { ...old, ...part } : old;
  }, configuration);
}

/** The properties by which routing finds users. */
export function lookedUpProperties({
  userGroups,
  policyRules,
  registrationSettings,
}: Configuration): Set<number> {
  const searched = policyRules.flatMap(({ searches }) => searches.flatMap(({ propertyIds }) => propertyIds));
  return new Set([
    ...userGroups.map(({ dialableId }) => dialableId),
    ...searched,
    ...registrationSettings.dialablePropertyIds,
  ]);
}
