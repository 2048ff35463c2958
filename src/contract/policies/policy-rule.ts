import { z } from 'zod';
import { enumeration, labelOf } from '../enumeration.ts';
import { adminState, line, name, neighbour, optionalReference, priority, references } from '../fields.ts';
import type { NameOf } from '../kinds.ts';
import { textFilter } from '../list-query.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { requestType } from '../routing/call-traits.ts';
import { rewrittenFields } from '../routing/manipulation.ts';
import {
  isForRegisteredUsers,
  noConditions,
  party,
  type RuleConditions,
} from '../routing/rule-conditions.ts';
import { added, inWords, noted, wire } from '../wire/notes.ts';
import { listed, quoted } from '../wording.ts';

export const searchedField = enumeration({
  SOURCE_URI_USER: { label: 'Calling number' },
  SOURCE_URI_HOST: { label: 'Calling host' },
  DEST_URI_USER: { label: 'Called number' },
  DEST_URI_HOST: { label: 'Called host' },
  CONTACT_URI_USER: { label: 'Contact user' },
  CONTACT_URI_HOST: { label: 'Contact host' },
  CONTACT_URI_PORT: { label: 'Contact port' },
  P_ASSERTED_IDENTITY_DISPLAY_NAME: { label: 'Asserted display name' },
  P_ASSERTED_IDENTITY_USER: { label: 'Asserted number' },
  P_ASSERTED_IDENTITY_HOST: { label: 'Asserted host' },
});
export type SearchedField = z.output<typeof searchedField>;

export const rewrittenField = enumeration(rewrittenFields);
export type RewrittenField = z.output<typeof rewrittenField>;

const propertyIds = wire(references('property'), 'propertyDicEntryIds');

const search = z.object({ field: searchedField, propertyIds }).refine((one) => one.propertyIds.length > 0, {
  path: ['propertyIds'],
  error: 'Choose the properties to look in.',
});
export type SearchField = z.output<typeof search>;

/** It takes the first of the properties that the user has, or else the fixed value. */
const assignment = z
  .object({
    field: rewrittenField,
    propertyIds,
    value: added(noted(line(255).default(''), { numeral: true })),
  })
  .refine((one) => one.propertyIds.length > 0 || one.value !== '', {
    path: ['propertyIds'],
    error: 'Choose a property, or give a fixed value.',
  })
  .refine((one) => one.field !== 'USER_CREDENTIALS_PASSWORD' || one.value === '', {
    path: ['value'],
    error: 'Everyone who reads the rule would see this password.',
  });
export type Assignment = z.output<typeof assignment>;

export function searchInWords(one: SearchField, nameOf: NameOf): string {
  return `${listed(
    one.propertyIds.map((id) => nameOf('property', id)),
    'or',
  )} is the ${labelOf(searchedField, one.field).toLowerCase()}`;
}

export function assignmentInWords(one: Assignment, nameOf: NameOf): string {
  const sources = [
    ...one.propertyIds.map((id) => nameOf('property', id)),
    ...(one.value === '' ? [] : [quoted(one.value)]),
  ];
  return `${labelOf(rewrittenField, one.field)} ← ${listed(sources, 'or')}`;
}

export const policyType = enumeration({
  USER: { label: 'Look up a user, or set tags' },
  NUMBER_PORTABILITY: { label: 'Ask a web service', spellings: ['WEB_SERVICE'] },
});

export const policyFlow = enumeration({
  STOP: { label: 'Stop' },
  CONTINUE: { label: 'Go on to the next rule' },
  CONTINUE_TO_RULE: { label: 'Skip to a later rule' },
});

export const maskDirection = enumeration({
  OUTGOING: { label: 'Mask outgoing calls' },
  INCOMING: { label: 'Connect calls that come back' },
});

export const maskMatch = enumeration({
  SRC_AND_DEST: { label: 'Who calls back, and the number they dial' },
  DEST: { label: 'Only the number they dial' },
  SOURCE: { label: 'Only who calls back' },
});

const masking = {
  direction: maskDirection.default('OUTGOING'),
  matchedBy: wire(maskMatch.default('SRC_AND_DEST'), 'didMatchType'),
  poolId: optionalReference('attributeGroup'),
  expirySeconds: wire(z.int().min(1).max(31_536_000).default(86_400), 'callExpirationTime'),
  callBackHeader: wire(
    line(100)
      .regex(/^(X-ARM-[\w.-]+)?$/i, 'Must be a header’s name that starts with X-ARM-.')
      .default(''),
    'didXHeader',
  ),
  sourceNormalizationId: wire(optionalReference('normalizationGroup'), 'srcNormalizationGroupId'),
  destinationNormalizationId: wire(
    optionalReference('normalizationGroup'),
    'setDestNormalizationGroupId',
    'destNormalizationGroupId',
  ),
};

const fields = {
  name,
  adminState: adminState.default('UNLOCKED'),
  sourceNodes: wire(references('node'), 'nodeIds'),
  sourcePeerConnections: wire(references('peerConnection'), 'pConIds'),
  sourceResourceGroups: wire(references('resourceGroup'), 'topologyGroupIds'),
  destination: wire(party, 'destAttr'),
  sourceUserGroups: wire(references('userGroup'), 'srcUserGroupsIds'),
  destinationUserGroups: wire(references('userGroup'), 'destUserGroupsIds'),
  isForRegisteredUsers,
  requestType: requestType.default('CALL'),
  type: policyType.default('USER'),
  searches: wire(z.array(inWords(search, searchInWords)).max(10).default([]), 'searchFields'),
  assignments: wire(z.array(inWords(assignment, assignmentInWords)).max(20).default([]), 'actionFields'),
  webServiceId: wire(optionalReference('webService'), 'numberPortabilityId'),
  ...masking,
  flow: policyFlow.default('STOP'),
  continueToRuleId: optionalReference('policyRule'),
};

const placement = {
  previousId: wire(neighbour, 'prevId'),
  nextId: wire(neighbour, 'nextId'),
  place: wire(z.int().optional(), 'priority'),
};

/** The rules of Policy Studio, which prepare a call before the routing rules see it. */
export const policyRules = resource('policyRule', {
  item: itemOf('policyRule', { ...fields, priority }),
  draft: z.object({ ...fields, ...placement }),
  changes: changesTo({ ...fields, ...placement }),
  filters: { ...idFilter, name: textFilter, adminState, type: policyType },
});
export type PolicyRule = z.output<typeof policyRules.item>;

/** A policy's conditions are some of those that a routing rule has. */
export function conditionsOfPolicy(policy: PolicyRule): RuleConditions {
  return { ...noConditions, ...policy };
}
