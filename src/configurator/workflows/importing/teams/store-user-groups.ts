import type { Property } from '../../../../contract/identity/property.ts';
import { listed, quoted } from '../../../../contract/wording.ts';
import { propertyStore, userGroupStore } from '../../../modules/users/index.ts';
import type { Change } from '../../../platform/changes/change.ts';
import { freeName } from '../../../platform/resources/names.ts';
import { createFrom } from '../../../platform/resources/store.ts';
import type { ImportedItems } from '../imported-items.ts';
import { keyOfName, type VoicePolicy } from './sections.ts';

const POLICY_PROPERTY = 'Voice routing policy';
const LIKELY_NUMBERS = [/line ?uri/i, /^(?!.*(mobile|cell|home|fax)).*(phone|number)/i, /./];

export interface StoredUserGroups {
  /** By the policy's name. */
  readonly ids: ReadonlyMap<string, number>;
  readonly warnings: readonly string[];
}

async function policyProperty(change: Change): Promise<Property> {
  const all = await propertyStore.read(change.db);
  const known = all.find(({ name }) => keyOfName(name) === keyOfName(POLICY_PROPERTY));
  return known ?? createFrom(change, propertyStore, { name: POLICY_PROPERTY });
}

/** The property that most likely holds the number that a user calls from. */
async function numberProperty(change: Change): Promise<Property> {
  const all = await propertyStore.read(change.db);
  const dialable = all.filter(({ isDialable }) => isDialable);
  const [known] = LIKELY_NUMBERS.flatMap((likely) => dialable.filter(({ name }) => likely.test(name)));
  if (known) return known;
  const isTaken = all.some(({ name }) => keyOfName(name) === 'phone');
  const name = await freeName(change.db, 'property', isTaken ? 'Teams number' : 'Phone');
  return createFrom(change, propertyStore, { name, isDialable: true });
}

/** A group for each policy. One that is there already keeps the properties that it has been given since. */
export async function storeUserGroups(
  change: Change,
  items: ImportedItems,
  policies: readonly VoicePolicy[],
): Promise<StoredUserGroups> {
  const ids = new Map<string, number>();
  const holdingPolicy = new Set<string>();
  const holdingNumber = new Set<string>();
  for (const { name } of policies) {
    const known = await items.find(userGroupStore, keyOfName(name));
    const group = await items.put(userGroupStore, keyOfName(name), {
      name: `Teams policy ${name}`,
      dialable: known?.dialable ?? (await numberProperty(change)).name,
      conditions: known?.conditions ?? [
        { property: (await policyProperty(change)).name, values: [name, `Tag:${name}`] },
      ],
    });
    ids.set(name, group.id);
    holdingNumber.add(quoted(group.dialable));
    for (const { property } of group.conditions) holdingPolicy.add(quoted(property));
  }
  const warning = `Before you unlock the rules, give users their policy's name in the property ${listed([...holdingPolicy], 'or', 3)} and their number in ${listed([...holdingNumber], 'or', 3)}, from a file or LDAP. Any other caller gets the Global policy.`;
  return { ids, warnings: policies.length > 0 ? [warning] : [] };
}
