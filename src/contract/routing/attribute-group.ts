import { z } from 'zod';
import { id, line, name } from '../fields.ts';
import { textFilter } from '../list-query.ts';
import { MEBIBYTE, operation } from '../operation.ts';
import { changesTo, idFilter, itemOf, removeMany, resource } from '../resource.ts';
import { noted, wire } from '../wire/notes.ts';
import { attributeType, attributeValue } from './attribute.ts';

export const MOST_GROUP_VALUES = 500_000;

const longList = { most: MOST_GROUP_VALUES };

const fields = {
  name,
  type: attributeType.default('PREFIX'),
  values: noted(
    z
      .array(attributeValue)
      .max(MOST_GROUP_VALUES)
      .overwrite((values) => [...new Set(values)])
      .default([]),
    { longList },
  ),
};

const wrapped = { envelope: 'attrGroup' };

/** The guide's attribute groups: named lists of prefixes or of hosts. */
export const attributeGroups = resource('attributeGroup', {
  item: itemOf('attributeGroup', {
    ...fields,
    values: noted(z.array(z.string()).default([]), { unordered: true, longList }),
  }),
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

export const attributeGroupName = z.object({ id, name, type: fields.type });
export type AttributeGroupName = z.output<typeof attributeGroupName>;

/** The guide's list has every value of every group, which can be megabytes. */
export const listAttributeGroupNames = operation({
  method: 'GET',
  path: '/ext/attributeGroup/names',
  summary: 'List prefix groups without their values',
  role: 'MONITOR',
  reply: z.array(attributeGroupName),
});

const VALUES_IN_SUMMARY = 20;

const summary = attributeGroupName.extend({ valueCount: z.int(), firstValues: z.array(z.string()) });
export type AttributeGroupSummary = z.output<typeof summary>;

export function summaryOfGroup({ values, ...group }: AttributeGroup): AttributeGroupSummary {
  return { ...group, valueCount: values.length, firstValues: values.slice(0, VALUES_IN_SUMMARY) };
}

/** Apart from the names, since the server must read all the values to count them. */
export const listAttributeGroupSummaries = operation({
  method: 'GET',
  path: '/ext/attributeGroup/summaries',
  summary: 'List prefix groups with the count of their values, and the first few',
  role: 'MONITOR',
  reply: z.array(summary),
});

export const listGroupsHolding = operation({
  method: 'GET',
  path: '/ext/attributeGroup/holding',
  summary: 'List the prefix groups that have a prefix which matches a number',
  role: 'MONITOR',
  params: z.object({ number: line(255).min(1) }),
  reply: z.array(attributeGroupName),
});
