/** Finds where a configuration uses what not every router understands. */
import { isRecord, isSameValue, type Named } from '../../contract/collections.ts';
import { kindFacts, type Kind } from '../../contract/kinds.ts';
import { defaultOf, layoutOf, type Layout } from '../../contract/wire/layout.ts';
import { laterFeatures } from './later-features.ts';
import { isReplicated, replicatedSchemas } from './replicated-schemas.ts';

export interface FeatureUse {
  readonly feature: string;
  readonly kind: Kind;
  /** The first item that uses it. */
  readonly item: Named;
}

/** A router that says this finds a user by a dialable number in any spelling. */
export const READS_SPELT_NUMBERS = 'user.speltNumbers';

/** What a router of this release says that it understands. */
export function routerFeatures(): string[] {
  return [...routingFeatures(), ...limitFeatures(), READS_SPELT_NUMBERS];
}

function featuresOf(type: 'routing' | 'limit'): string[] {
  return Object.keys(laterFeatures).filter((feature) => laterFeatures[feature] === type);
}

export function routingFeatures(): string[] {
  return featuresOf('routing');
}

export function limitFeatures(): string[] {
  return featuresOf('limit');
}

export function usesOf(features: readonly string[], itemsOf: (kind: Kind) => readonly Named[]): FeatureUse[] {
  return features.flatMap((feature) => {
    const [path = '', member] = feature.split('=');
    const [kind = '', ...keys] = path.split('.');
    // Settings always exist, so only their fields can be in use.
    if (!isReplicated(kind) || (keys.length === 0 && kindFacts(kind).editable === 'settings')) return [];
    const layout = layoutOf(replicatedSchemas[kind]);
    const item = itemsOf(kind).find((candidate) => isUsedIn(layout, candidate, kind, keys, member));
    return item ? [{ feature, kind, item }] : [];
  });
}

/** `path` leads to the value, and `keys` from there to the feature. */
function isUsedIn(
  layout: Layout,
  value: unknown,
  path: string,
  keys: readonly string[],
  member: string | undefined,
): boolean {
  const [key, ...rest] = keys;
  if (value === undefined) return false;
  if (key === undefined && member === undefined) return true;
  if (layout.type === 'list' && Array.isArray(value))
    return value.some((entry) => isUsedIn(layout.element, entry, path, keys, member));
  if (key === undefined) return value === (member === 'null' ? null : member);
  const field = layout.type === 'object' ? layout.fields.find((one) => one.key === key) : undefined;
  if (!field || !isRecord(value)) return false;
  const fieldPath = `${path}.${key}`;
  if (fieldPath in laterFeatures && isSameValue(value[key], defaultOf(field))) return false;
  return isUsedIn(field.layout, value[key], fieldPath, rest, member);
}
