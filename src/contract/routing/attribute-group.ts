import { z } from 'zod';
import { name } from '../fields.ts';
import { textFilter } from '../list-query.ts';
import { MEBIBYTE } from '../operation.ts';
import { changesTo, idFilter, itemOf, removeMany, resource } from '../resource.ts';
import { noted, wire, unordered } from '../wire/notes.ts';
import { attributeType, attributeValue } from './attribute.ts';

export const MOST_GROUP_VALUES = 500_000;

const fields = {
  name,
  type: attributeType.default('PREFIX'),
  values: z
    .array(attributeValue)
    .max(MOST_GROUP_VALUES)
    .overwrite((values) => [...new Set(values)])
    .default([]),
};

const wrapped = { envelope: 'attrGroup' };

/** The guide's attribute groups: named lists of prefixes or of hosts. */
export const attributeGroups = resource('attributeGroup', {
  item: itemOf('attributeGroup', { ...fields, values: unordered(z.array(z.string()).default([])) }),
  draft: noted(z.object(fields), wrapped),
  changes: noted(changesTo(fields), wrapped),
  filters: {
    ...idFilter,
    name: textFilter,
    type: attributeType,
    values: wire(textFilter, 'value', 'values'),
  },
  createStatus: 200,
  bodyLimit: 16 * MEBIBYTE,
});
export type AttributeGroup = z.output<typeof attributeGroups.item>;

/** The guide creates them with PUT. */
export const putAttributeGroup: typeof attributeGroups.create = { ...attributeGroups.create, method: 'PUT' };

export const removeAttributeGroups = removeMany('attributeGroup');
