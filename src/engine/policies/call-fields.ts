/** The parts of a call that Policy Studio reads and writes, by the guide's names for them. */
import type { RewrittenField, SearchedField } from '../../contract/policies/policy-rule.ts';
import type { Call, Identities } from '../call.ts';
import { identityIn, type Identity } from '../identity-headers.ts';

const identityFields: Partial<Record<string, keyof Identities>> = {
  SOURCE_URI_USER: 'sourceUser',
  SOURCE_URI_HOST: 'sourceHost',
  DEST_URI_USER: 'destinationUser',
  DEST_URI_HOST: 'destinationHost',
  P_ASSERTED_IDENTITY_USER: 'assertedUser',
};

const headerFields: Partial<Record<string, readonly [string, keyof Identity]>> = {
  CONTACT_URI_USER: ['contact', 'user'],
  CONTACT_URI_HOST: ['contact', 'host'],
  CONTACT_URI_PORT: ['contact', 'port'],
  P_ASSERTED_IDENTITY_DISPLAY_NAME: ['p-asserted-identity', 'displayName'],
  P_ASSERTED_IDENTITY_USER: ['p-asserted-identity', 'user'],
  P_ASSERTED_IDENTITY_HOST: ['p-asserted-identity', 'host'],
};

/** What a policy set, or else a tag that the call was given, or else the part of the call that the name stands for. */
export function fieldOf(call: Call, field: SearchedField | RewrittenField): string | undefined {
  const identity = identityFields[field];
  const header = headerFields[field];
  return (
    call.assigned?.[field] ??
    call.tags.find(({ tag }) => tag === field)?.value ??
    (identity && call[identity]) ??
    (header && identityIn(call.headers, header[0])?.[header[1]])
  );
}

export function withField(call: Call, field: RewrittenField, value: string): Call {
  const identity = identityFields[field];
  return { ...call, ...(identity && { [identity]: value }), assigned: { ...call.assigned, [field]: value } };
}
