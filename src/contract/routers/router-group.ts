import { z } from 'zod';
import { id, name } from '../fields.ts';
import { textFilter } from '../list-query.ts';
import { idParams, operation } from '../operation.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { policyBetween, policyWithin, rankedInWords, rankedRouter } from '../topology/router-policy.ts';
import { inWords, noted, wire } from '../wire/notes.ts';

/** Routers that stand in for each other. The next set is used when none of them works. */
const set = z.object({
  number: wire(z.int().min(0).max(1_000_000).optional(), 'id'),
  members: wire(z.array(rankedRouter).min(1, 'Add a router.').max(10), 'servers'),
});

const fields = {
  name,
  policyBetween: noted(policyBetween.default('STICKY_PRIMARY'), {
    names: ['policyBetweenGroups'],
    label: 'Between sets',
  }),
  policyWithin: noted(policyWithin.default('ROUND_ROBIN'), {
    names: ['policyInsideGroup'],
    label: 'Within a set',
  }),
  sets: inWords(wire(z.array(set).max(10).default([]), 'groups'), (sets, nameOf) =>
    sets.map(({ members }) => rankedInWords(members, nameOf)).join('; then '),
  ),
};

export const routerGroups = resource('routerGroup', {
  item: itemOf('routerGroup', fields),
  draft: z.object(fields),
  changes: changesTo(fields),
  filters: { ...idFilter, name: textFilter },
});
export type RouterGroup = z.output<typeof routerGroups.item>;

export const getRouterOrder = operation({
  method: 'GET',
  path: '/ext/server/group/{id}/order',
  summary: "List a group's working routers in the order that its policies give now",
  role: 'MONITOR',
  alsoFor: ['DEVICE'],
  params: idParams,
  reply: z.array(z.object({ id, name: z.string(), sip: z.string(), url: z.string() })),
});

export const getNodeRouters = {
  ...getRouterOrder,
  path: '/ext/node/{id}/routers',
  summary: 'List the working routers that a node is to ask, in order',
};
