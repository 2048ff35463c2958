/** Checks an update from a configurator or a file of any release, and fills in the defaults of what that release lacked. */
import { isList, isRecord } from '../../contract/collections.ts';
import { LINK_VERSION } from '../../contract/routers/link.ts';
import { defaultOf, layoutOf, resolved, type Layout } from '../../contract/wire/layout.ts';
import { listed } from '../../contract/wording.ts';
import { configurationLists, configurationSettings } from '../configuration-changes.ts';
import type { Update } from '../replication.ts';
import { routingFeatures } from './features.ts';
import { isReplicated, replicatedSchemas, type ReplicatedKind } from './replicated-schemas.ts';

type Fields = Record<string, unknown>;

/** The lists that each type of update must have. */
const listsByType: Record<Update['type'], readonly string[]> = {
  snapshot: [],
  ready: [],
  changes: ['changes'],
  edits: ['changes'],
  accounts: ['accounts'],
  fill: ['people'],
  swap: [],
  people: ['put', 'removedIds'],
};

const listNames = { ...configurationLists, routingGroup: 'routingGroups', policyRule: 'policyRules' };

/** It changes `json` in place, and throws an error that says what cannot be read. */
export function readUpdate(json: unknown): Update {
  if (!isRecord(json) || typeof json.type !== 'string') throw new Error('a line is not an update');
  if (typeof json.version === 'number' && json.version > LINK_VERSION)
    throw new Error(`it is of version ${json.version}, and this router reads up to ${LINK_VERSION}`);
  if (!Object.hasOwn(listsByType, json.type)) throw new Error(`it has an update of the type ${json.type}`);
  for (const key of listsByType[json.type as Update['type']]) asList(json[key], key);
  const needs = asList(json.needs ?? [], 'needs').map(String);
  const unknown = needs.filter((feature) => !routingFeatures().includes(feature));
  if (unknown.length > 0) throw new Error(`it uses ${listed(unknown)}, which this router does not know`);

  if (json.type === 'snapshot') completeSnapshot(json);
  if (json.type === 'changes' || json.type === 'edits') json.changes = knownChanges(json.changes);
  return json as Update;
}

function asList(value: unknown, name: string): unknown[] {
  if (!isList(value)) throw new Error(`${name} is not a list`);
  return value;
}

function completeSnapshot(snapshot: Fields): void {
  const { configuration } = snapshot;
  if (!isRecord(configuration) || typeof snapshot.signingKey !== 'string')
    throw new Error('its snapshot is not whole');
  for (const [kind, name] of Object.entries(listNames))
    for (const item of asList((configuration[name] ??= []), name)) completeItem(kind as ReplicatedKind, item);
  for (const kind of configurationSettings) completeItem(kind, (configuration[kind] ??= { id: 1, name: '' }));
  for (const item of asList((snapshot.registrations ??= []), 'registrations'))
    completeItem('registeredUser', item);
}

/** A kind that this release lacks is one that routing does not read, or it would be among the update's `needs`. */
function knownChanges(changes: unknown): unknown[] {
  return asList(changes, 'changes').filter((change) => {
    if (!isRecord(change) || typeof change.kind !== 'string' || typeof change.id !== 'number')
      throw new Error('a change names no item');
    if (!isReplicated(change.kind)) return false;
    if (change.item !== undefined) completeItem(change.kind, change.item);
    return true;
  });
}

function completeItem(kind: ReplicatedKind, item: unknown): void {
  const path = complete(layoutOf(replicatedSchemas[kind]), item);
  if (path !== undefined) throw new Error(`${kind}${path} is missing, or is of the wrong type`);
}

/** Gives the path of a value that cannot be read. Only types are checked: limits may differ between releases. */
function complete(declared: Layout, value: unknown): string | undefined {
  if (value === null) return declared.nullable ? undefined : '';
  const layout = resolved(declared, value);
  if (layout.type === 'opaque') return undefined;
  if (layout.type === 'list') {
    if (!isList(value)) return '';
    for (const entry of value) {
      const path = complete(layout.element, entry);
      if (path !== undefined) return path;
    }
    return undefined;
  }
  if (layout.type !== 'object')
    return typeof value === (layout.type === 'enum' ? 'string' : layout.type) ? undefined : '';
  if (!isRecord(value)) return '';
  for (const field of layout.fields) {
    if (value[field.key] === undefined) value[field.key] = structuredClone(defaultOf(field));
    if (value[field.key] === undefined && field.schema._zod.optin === 'optional') continue;
    const path = complete(field.layout, value[field.key]);
    if (path !== undefined) return `.${field.key}${path}`;
  }
  return undefined;
}
