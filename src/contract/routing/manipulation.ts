/** How test route reports the changes to a call's numbers: for each field that was looked at, each step in turn. */
import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { wire } from '../wire/notes.ts';

/** Those that Policy Studio can set. */
export const rewrittenFields = {
  SOURCE_URI_USER: { code: 0, label: 'Calling number' },
  SOURCE_URI_HOST: { code: 1, label: 'Calling host' },
  DEST_URI_USER: { code: 2, label: 'Called number' },
  DEST_URI_HOST: { code: 3, label: 'Called host' },
  DEST_IP_ADDR: { code: 4, label: 'Destination address' },
  DEST_PORT: { code: 5, label: 'Destination port' },
  DEST_PROTOCOL: { code: 6, label: 'Destination protocol' },
  USER_CREDENTIALS_USER_NAME: { code: 7, label: 'Authenticated user' },
  USER_CREDENTIALS_PASSWORD: { code: 8, label: 'Authentication password' },
  P_ASSERTED_IDENTITY_DISPLAY_NAME: { code: 9, label: 'Asserted display name' },
  P_ASSERTED_IDENTITY_USER: { code: 10, label: 'Asserted number' },
  P_ASSERTED_IDENTITY_HOST: { code: 11, label: 'Asserted host' },
  TAG_1: 12,
  TAG_2: 13,
  TAG_3: 14,
};

export const manipulatedField = enumeration({
  ...rewrittenFields,
  P_PREFERRED_IDENTITY_USER: { label: 'Preferred number' },
  DIVERSION_USER: { label: 'Diverting number' },
});
export type ManipulatedField = z.output<typeof manipulatedField>;

export const manipulator = enumeration({
  ROUTING_INCOMING_MANIPULATION: {},
  PCON: {},
  CALL_SETUP_RULE: {},
  ROUTING_RULE_ACTION: {},
  NORMANIZATION_GROUP: { spellings: ['NORMALIZATION_GROUP'] },
});

const outcome = {
  before: wire(z.string(), 'originalValue'),
  after: wire(z.string(), 'manipulatedValue'),
  isChanged: z.boolean(),
};

const step = z.object({
  ...outcome,
  by: wire(manipulator, 'manipulatingEntity'),
  byId: wire(z.int().default(-1), 'manipulatingEntityId'),
  byName: wire(z.string().default(''), 'manipulatingEntityName'),
  byUrl: wire(z.string().optional(), 'manipulatingEntityUrl'),
  using: wire(manipulator.optional(), 'usingManipulatingEntity'),
  usingId: wire(z.int().optional(), 'usingManipulatingEntityId'),
  usingName: wire(z.string().optional(), 'usingManipulatingEntityName'),
  usingUrl: wire(z.string().optional(), 'usingManipulatingEntityUrl'),
  description: z.string().default(''),
});
export type ManipulationStep = z.output<typeof step>;

const manipulation = z.object({
  ...outcome,
  field: wire(manipulatedField, 'manipulatedEntity'),
  steps: wire(z.array(step).default([]), 'manipulationsList'),
});
export type Manipulation = z.output<typeof manipulation>;

export const manipulations = z.array(manipulation).default([]);
