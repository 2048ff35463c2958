/** How test route reports the changes to a call's numbers: for each field that was looked at, each step in turn. */
import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { wire } from '../wire/notes.ts';

export const manipulatedField = enumeration({
  SOURCE_URI_USER: { label: 'Calling number' },
  SOURCE_URI_HOST: { label: 'Calling host' },
  DEST_URI_USER: { label: 'Called number' },
  P_ASSERTED_IDENTITY_USER: { label: 'Asserted number' },
  P_PREFERRED_IDENTITY_USER: { label: 'Preferred number' },
});
export type ManipulatedField = z.output<typeof manipulatedField>;

export const manipulator = enumeration({
  ROUTING_INCOMING_MANIPULATION: {},
  PCON: {},
  CALL_SETUP_RULE: {},
  ROUTING_RULE_ACTION: {},
  NORMANIZATION_GROUP: { spellings: ['NORMALIZATION_GROUP'] },
});
export type Manipulator = z.output<typeof manipulator>;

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
