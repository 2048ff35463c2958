import { z } from 'zod';
import { flag, line, name, optionalReference, reference } from '../fields.ts';
import type { NameOf } from '../kinds.ts';
import { textFilter } from '../list-query.ts';
import { changesTo, idFilter, itemOf, removeMany, resource } from '../resource.ts';
import { derived, labelled, noted, wire } from '../wire/notes.ts';

const fields = {
  name: name.regex(/^[^{}]*$/, 'Must not contain braces, which mark a property in a template.'),
  description: line(500).default(''),
  /** It holds a number or an address at which the user is called. */
  isDialable: noted(flag, { names: ['dialable'], label: 'Dialable' }),
  isShown: noted(z.boolean().default(true), { names: ['primary'], label: 'Shown in the list of users' }),
  defaultRemoteName: labelled(line(120).default(''), 'Usual name in a directory'),
};

const wrapped = { envelope: 'dicAttribute' };

/** The property dictionary: what can be known about a user. */
export const properties = resource('property', {
  item: itemOf('property', { ...fields, isLocal: derived(wire(z.boolean().default(true), 'local')) }),
  draft: noted(z.object(fields), wrapped),
  changes: noted(changesTo(fields), wrapped),
  filters: { ...idFilter, name: textFilter, isDialable: wire(z.boolean(), 'dialable') },
  emptyIs204: true,
});
export type Property = z.output<typeof properties.item>;

export const removeProperties = removeMany('property');

export const MOST_PROPERTIES = 200;

export const propertyReference = noted(reference('property'), { names: ['dicAttrId'], label: 'Property' });

/** What a directory's attribute and a file's column have in common: the property that they fill, and how. */
export const mappingFields = {
  propertyId: propertyReference,
  normalizationGroupId: wire(
    optionalReference('normalizationGroup'),
    'normalizationGroupId',
    'normalizationGroup',
  ),
};

export const mappedPropertyName = derived(wire(z.string().optional(), 'dicAttrName'));

interface ForProperty {
  readonly propertyId: number;
}

/** A list that says something of some properties, and of each only once. */
export function byProperty<Entry extends z.ZodType<ForProperty>>(
  entry: Entry,
): z.ZodDefault<z.ZodArray<Entry>> {
  return z
    .array(entry)
    .max(MOST_PROPERTIES, { abort: true })
    .superRefine((entries: readonly ForProperty[], context) => {
      const ids = entries.map(({ propertyId }) => propertyId);
      const twice = ids.findIndex((propertyId, index) => ids.indexOf(propertyId) < index);
      if (twice >= 0)
        context.addIssue({
          code: 'custom',
          path: [twice, 'propertyId'],
          message: 'This property is already in the list.',
        });
    })
    .default([]);
}

export function mappingInWords(
  { propertyId, normalizationGroupId }: ForProperty & { readonly normalizationGroupId: number | null },
  source: string,
  nameOf: NameOf,
): string {
  const normalized =
    normalizationGroupId === null ? '' : ` by ${nameOf('normalizationGroup', normalizationGroupId)}`;
  return `${source} → ${nameOf('property', propertyId)}${normalized}`;
}
