import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { id, name, reference } from '../fields.ts';
import { textFilter } from '../list-query.ts';
import { idParams, operation } from '../operation.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { inWords, noted, wire } from '../wire/notes.ts';

const sticky = {
  STICKY_PRIMARY: { label: 'The first that works' },
  STICKY_LAST_AVAILABLE: { label: 'The last that worked', spellings: ['STICKY_LAST_AVALIABLE'] },
};
export const policyBetween = enumeration(sticky);
export const policyWithin = enumeration({ ROUND_ROBIN: { label: 'Each in turn' }, ...sticky });
export type RouterPolicy = z.output<typeof policyWithin>;

const member = z.object({
  routerId: wire(reference('router'), 'id'),
  priority: z.int().min(1).max(10).default(1),
});

/** Routers that stand in for each other. The next set is used when none of them works. */
const set = z.object({
  number: wire(z.int().min(0).max(1_000_000).optional(), 'id'),
  members: wire(z.array(member).min(1, 'Add a router.').max(10), 'servers'),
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
    sets
      .map(({ members }) =>
        members.map(({ routerId, priority }) => `${nameOf('router', routerId)} (${priority})`).join(', '),
      )
      .join('; then '),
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
