import type { LdapServer } from '../../../../contract/identity/ldap-server.ts';
import { LdapFault } from '../../../platform/clients/ldap.ts';
import { inSteps } from '../../../platform/in-steps.ts';
import type { DirectorySource } from '../sync/source.ts';
import { fetchEntries } from './reading.ts';
import { connectionOf, ldapServerStore } from './servers.ts';

/** An entry on an early page may have changed while later ones were read, so the mark goes back by the time that took. */
function markFor(newest: string, tookMs: number): string {
  const time = Date.parse(newest.replace(/^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d).*/, '$1-$2-$3T$4:$5:$6Z'));
  return Number.isNaN(time)
    ? ''
    : `${new Date(time - tookMs).toISOString().replace(/\D/g, '').slice(0, 14)}.0Z`;
}

export const ldapSource: DirectorySource<LdapServer> = {
  kind: 'ldapServer',
  store: ldapServerStore,
  journalAction: 'SYNC_LDAP_SERVER',
  alarmName: 'LDAP sync failed',
  Fault: LdapFault,
  async read(needs, { item: { id, mappings }, since, diff, progress }) {
    const startedAt = Date.now();
    const seen = new Set<string>();
    const newest = await fetchEntries(
      await needs.network.latest(),
      { connection: await connectionOf(needs, id), mappings, since },
      (entries) => {
        for (const entry of entries) if (seen.size < seen.add(entry.key).size) diff.compare(entry.key, entry);
        return progress(seen.size);
      },
    );
    if (since !== undefined) await inSteps(diff.absent.keys(), (key) => diff.keep(key));
    return { isFull: since === undefined, mark: markFor(newest, Date.now() - startedAt) };
  },
};
