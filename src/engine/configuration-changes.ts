/** Keeps a configuration up to date with changes, alike in the configurator and in each router. */
import { groupBy, type Named } from '../contract/collections.ts';
import { kindFacts, kindsWith, type Kind, type KindWith, type Reference } from '../contract/kinds.ts';
import { patched, patchedGroups, patchedInOrder, patchedRules, type Patch } from '../contract/patch.ts';
import type { Configuration } from './configuration.ts';

/** The others that routers are sent have an order or an index, and `partChanged` names each. */
type ListedKind = Exclude<KindWith<{ replicated: true; editable: 'item' }>, KindWith<{ ordered: true }>>;

/** The lists that are kept by id, by the kind of their items. */
export const configurationLists = {
  node: 'nodes',
  routingInterface: 'routingInterfaces',
  router: 'routers',
  voipPeer: 'voipPeers',
  peerConnection: 'peerConnections',
  connection: 'connections',
  resourceGroup: 'resourceGroups',
  maintenanceWindow: 'maintenanceWindows',
  quota: 'quotas',
  attributeGroup: 'attributeGroups',
  timeCondition: 'timeConditions',
  normalizationGroup: 'normalizationGroups',
  sipResponse: 'sipResponses',
  guard: 'guards',
  webService: 'webServices',
  property: 'properties',
  userGroup: 'userGroups',
} as const satisfies Record<ListedKind, keyof Configuration>;

export const configurationSettings = kindsWith({
  replicated: true,
  editable: 'settings',
}) satisfies (keyof Configuration)[];

/** Whether a change to this kind can move a call. Routers get two kinds that the engine never reads, and no preview applies a guard. */
export function affectsRouting(kind: Kind): boolean {
  return (
    kindFacts(kind).replicated === true && kind !== 'guard' && kind !== 'router' && kind !== 'callSettings'
  );
}

/** An item's new state, or none if it was deleted. */
export interface ItemChange {
  readonly kind: Kind;
  readonly id: number;
  readonly item?: Named | undefined;
}

const listsByKind: Partial<Record<Kind, (typeof configurationLists)[ListedKind]>> = configurationLists;

/** Empty for a kind that routers are not sent. */
export function itemsIn(configuration: Configuration, kind: Kind): readonly Named[] {
  if (kind === 'routingGroup') return configuration.routingGroups;
  if (kind === 'routingRule') return configuration.routingGroups.flatMap(({ rules }) => rules);
  if (kind === 'policyRule') return configuration.policyRules;
  if (kind === 'registeredUser') return configuration.registrations.all();
  const list = listsByKind[kind];
  if (list) return configuration[list];
  return configurationSettings
    .filter((one) => one === kind)
    .map((one) => ({ id: 1, name: '', ...configuration[one] }));
}

export function itemIn(configuration: Configuration, { kind, id }: Reference): Named | undefined {
  return itemsIn(configuration, kind).find((item) => item.id === id);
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
  const list = listsByKind[kind];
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

/** Every property whose values routing reads. A router is sent no others. */
export function propertiesRead(configuration: Configuration): Set<number> {
  const { userGroups, policyRules, registrationSettings } = configuration;
  const { permissionPropertyId } = registrationSettings;
  return new Set([
    ...lookedUpProperties(configuration),
    ...userGroups.flatMap(({ conditions }) => conditions.map(({ propertyId }) => propertyId)),
    ...policyRules.flatMap(({ assignments }) => assignments.flatMap(({ propertyIds }) => propertyIds)),
    ...(permissionPropertyId === null ? [] : [permissionPropertyId]),
  ]);
}
