import type { Client } from 'ldapts';
import { DEFAULT_FILTER } from '../../../../contract/identity/ldap-server.ts';
import { inParentheses, valuesAt } from '../../../platform/clients/ldap.ts';

/** LDAP_CAP_ACTIVE_DIRECTORY_OID, which a domain controller lists in its root entry. */
const ACTIVE_DIRECTORY = '1.2.840.113556.1.4.800';

/** The matching rule is a bitwise AND, and 2 is ACCOUNTDISABLE. */
const IS_DISABLED = '(userAccountControl:1.2.840.113556.1.4.803:=2)';

/**
 * In Active Directory a computer is a person too. One default filter cannot serve all directories: where a class or an
 * attribute is unknown, even its negation matches nobody (RFC 4511, section 4.5.1.7).
 */
export async function filterFor(client: Client, searchFilter: string): Promise<string> {
  const filter = inParentheses(searchFilter);
  if (filter !== DEFAULT_FILTER) return filter;
  return (await valuesAt(client, '', 'supportedCapabilities')).includes(ACTIVE_DIRECTORY)
    ? `(&${filter}(!(objectClass=computer))(!${IS_DISABLED}))`
    : filter;
}
