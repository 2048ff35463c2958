/** What the event of a matching rule says about the caller. */
import {
  eventTemplates,
  PLACEHOLDER,
  RULE_MATCH,
  testEventTemplate,
  type EventLookup,
  type EventTemplate,
} from '../../../contract/alarms/event-template.ts';
import type { Named } from '../../../contract/collections.ts';
import { asDialled, dialableIdsOf } from '../../../contract/identity/dialable.ts';
import type { Property } from '../../../contract/identity/property.ts';
import { clipped } from '../../../contract/wording.ts';
import type { CallParts } from '../../../engine/call-parts.ts';
import type { Configuration } from '../../../engine/configuration.ts';
import { findUser, type DirectoryUser, type KnownUsers } from '../../../engine/users/directory.ts';
import { prefixLengthIfHolds } from '../../../sip/address-ranges.ts';
import type { Database, WritableDatabase } from '../../platform/database/database.ts';
import { writeLinks } from '../../platform/database/links.ts';
import { rowsById } from '../../platform/database/rows.ts';
import { handle, type Handler } from '../../platform/http/handler.ts';
import { inSteps } from '../../platform/in-steps.ts';
import { invalid } from '../../platform/refusal.ts';
import { resourceHandlers } from '../../platform/resources/handlers.ts';
import { checkReferences, tableStore, type StoreOf } from '../../platform/resources/store.ts';
import type { LiveNetwork } from '../network/index.ts';
import { propertyNamed, requiredProperty } from './property-names.ts';

const plain = tableStore(eventTemplates);

async function propertiesIn(db: Database, template: string): Promise<number[]> {
  const known = await rowsById(db, 'property');
  return [
    ...new Set(
      Array.from(template.matchAll(PLACEHOLDER), ([, name = '']) =>
        isUserName(known, name) ? [] : requiredProperty(known, name, ['template']).id,
      ).flat(),
    ),
  ];
}

/** `{Name}` is the user's name, unless a property has that name. */
function isUserName(known: readonly Named[], name: string): boolean {
  return name.trim().toLowerCase() === 'name' && !propertyNamed(known, name);
}

async function guardProperties(
  db: WritableDatabase,
  id: number,
  { isEnabled, propertyId, template }: Omit<EventTemplate, 'id'>,
): Promise<void> {
  if (isEnabled && propertyId === null)
    throw invalid(['propertyId'], 'Say in which property to find the user.');
  await writeLinks(db, 'eventTemplateProperty', id, await propertiesIn(db, template));
}

export const eventTemplateStore: StoreOf<typeof eventTemplates> = {
  ...plain,
  async insert(change, draft) {
    const id = await plain.insert(change, draft);
    await guardProperties(change.db, id, draft);
    return id;
  },
  async save(change, edited, before) {
    await plain.save(change, edited, before);
    await guardProperties(change.db, edited.id, edited);
  },
};

/** The more that the two have in common, the better. */
function fitByContaining(stored: string, value: string): number {
  if (value.includes(stored)) return stored.length;
  return stored.includes(value) ? value.length - 1 + value.length / stored.length : -1;
}

async function userFor(
  known: KnownUsers,
  { method, propertyId }: EventLookup,
  value: string,
): Promise<DirectoryUser | undefined> {
  if (propertyId === null || value === '') return undefined;
  const exact = findUser(known, [propertyId], value);
  if (exact || method === 'FULL') return exact;
  const fitOf = method === 'CONTAINS' ? fitByContaining : prefixLengthIfHolds;
  const wanted = value.toLowerCase().replace(/^\[|\]$/g, '');
  const isDialable = dialableIdsOf(known.properties).has(propertyId);
  let best = { fit: -1, stored: '' };
  for (const userIndex of known.users.values()) {
    await inSteps(userIndex.valuesOf(propertyId), (stored) => {
      const fit = fitOf(isDialable ? asDialled(stored) : stored, wanted);
      if (fit > best.fit) best = { fit, stored };
    });
  }
  return findUser(known, [propertyId], best.stored);
}

function fillTemplate(template: string, user: DirectoryUser, known: readonly Property[]): string {
  return template.replace(PLACEHOLDER, (_, name: string) =>
    isUserName(known, name) ? user.name : (user.values[propertyNamed(known, name)?.id ?? 0] ?? ''),
  );
}

export interface RuleEvent {
  readonly name: string;
  readonly additionalInfo: string;
}

/** By the first template that finds a user. `views` are the call as the rules saw it, and as it came in. */
export async function eventFor(
  db: Database,
  { users, properties }: Configuration,
  views: readonly CallParts[],
): Promise<RuleEvent> {
  for (const template of (await eventTemplateStore.read(db)).filter(({ isEnabled }) => isEnabled)) {
    for (const view of views) {
      const user = await userFor({ users, properties }, template, view[template.part]);
      if (user)
        return {
          name: template.name,
          additionalInfo: clipped(fillTemplate(template.template, user, properties), 2000),
        };
    }
  }
  return { name: RULE_MATCH.name, additionalInfo: '' };
}

export function eventTemplateHandlers(network: LiveNetwork): Handler[] {
  return [
    ...Object.values(resourceHandlers(eventTemplateStore)),
    handle(testEventTemplate, async ({ db, body }) => {
      if (body.propertyId === null) throw invalid(['propertyId'], 'Say in which property to find the user.');
      await checkReferences(db, testEventTemplate.body, body);
      await propertiesIn(db, body.template);
      const { users, properties } = network.configuration;
      const user = await userFor({ users, properties }, body, body.testValue);
      return {
        result: user ? fillTemplate(body.template, user, properties) : '',
        userName: user?.name ?? null,
      };
    }),
  ];
}
