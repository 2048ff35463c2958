import { z } from 'zod';
import { id, line, optionalReference, reference, references } from '../fields.ts';
import { pathOf } from '../kinds.ts';
import { freeSearch, textFilter } from '../list-query.ts';
import { idParams, operation } from '../operation.ts';
import { idFilter } from '../resource.ts';
import { settings } from '../settings.ts';
import { added, noted, wire } from '../wire/notes.ts';
import { userFilters } from './user.ts';

const fields = {
  user: noted(line(255).min(1), { numeral: true }),
  host: line(255).default(''),
  nodeId: reference('node'),
  peerConnectionIds: wire(references('peerConnection'), 'pConIds'),
};

/** A phone that a node says is registered with it. */
export const registeredUser = z.object({
  id,
  name: added(z.string().default('')),
  ...fields,
  expiresAt: added(z.string().default('')),
});
export type RegisteredUser = z.output<typeof registeredUser>;

export const listRegisteredUsers = operation({
  method: 'GET',
  path: pathOf('registeredUser'),
  summary: 'List the users who are registered with nodes',
  role: 'MONITOR',
  filters: {
    ...idFilter,
    user: textFilter,
    host: textFilter,
    nodeId: id,
    search: freeSearch,
  },
  reply: z.array(registeredUser),
});

export const getRegisteredUser = operation({
  method: 'GET',
  path: `${listRegisteredUsers.path}/{id}`,
  summary: 'Get one registered user',
  role: 'MONITOR',
  params: idParams,
  reply: registeredUser,
});

const report = z.object({
  ...fields,
  /** 0 ends the registration. */
  expiresSeconds: wire(z.int().min(0).max(604_800).default(3600), 'expires'),
});
export type RegistrationReport = z.output<typeof report>;

export const reportRegistrations = operation({
  method: 'POST',
  path: '/ext/registrations',
  summary: 'Say which users have registered with a node, or have left it',
  role: 'ADMIN',
  alsoFor: ['DEVICE'],
  body: z.array(report).max(1000),
});

const isEnabled = noted(z.boolean().default(true), { names: ['enabled'], label: 'On' });

/** While it is off, no call is routed by where a user is registered. */
export const registeredUserSettings = settings('registeredUserSettings', { isEnabled });
export type RegisteredUserSettings = z.output<typeof registeredUserSettings.item>;

/** Which REGISTER requests are routed. With no property named, all are. */
export const registrationSettings = settings('registrationSettings', {
  isEnabled,
  permissionPropertyId: noted(optionalReference('property'), {
    names: ['registrationPropertyId'],
    label: 'Property that allows it',
  }),
  dialablePropertyIds: noted(references('property'), {
    names: ['dailablePropertyIds', 'dialablePropertyIds'],
    label: 'Properties that hold the address',
  }),
});
export type RegistrationSettings = z.output<typeof registrationSettings.item>;

export const listRegistrants = operation({
  method: 'GET',
  path: `${pathOf('registrationSettings')}/users`,
  summary: 'List the names of the users who may register',
  role: 'MONITOR',
  filters: userFilters,
  reply: z.array(z.string()),
});
