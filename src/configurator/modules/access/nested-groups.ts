import type { Client } from 'ldapts';
import { valuesAt } from '../../platform/clients/ldap.ts';

export const MEMBER_OF = 'memberOf';

/** About as many as one account can be in on Active Directory. */
const MOST_GROUPS = 1000;
const ASKED_AT_ONCE = 20;

/** These groups and all that they are in. It reads each group, since only Active Directory can follow the chain itself. */
export async function withEnclosingGroups(client: Client, direct: readonly string[]): Promise<string[]> {
  const groups = new Set(direct);
  for (let read = 0; read < Math.min(groups.size, MOST_GROUPS);) {
    const next = [...groups].slice(read, read + ASKED_AT_ONCE);
    read += next.length;
    const enclosing = await Promise.all(next.map((dn) => valuesAt(client, dn, MEMBER_OF)));
    for (const dn of enclosing.flat()) groups.add(dn);
  }
  return [...groups];
}
