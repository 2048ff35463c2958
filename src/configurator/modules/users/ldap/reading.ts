import type { Client } from 'ldapts';
import type { LdapConnection, LdapServer } from '../../../../contract/identity/ldap-server.ts';
import { quoted } from '../../../../contract/wording.ts';
import type { Network } from '../../../../engine/network.ts';
import { pagesOf } from '../../../platform/clients/ldap-pages.ts';
import { attributesOf, ldapStep, withLdap } from '../../../platform/clients/ldap.ts';
import type { Trust } from '../../../platform/clients/trust.ts';
import { normalizerOf } from '../origin-stores.ts';
import { asUserName, asUserValue } from '../sync/directory-text.ts';
import type { Entry } from '../user-diff.ts';
import { valuesIn } from '../users.ts';
import { filterFor } from './search-filter.ts';

/** Under Active Directory's limit of 1,000 and OpenLDAP's of 500. */
const PAGE_SIZE = 500;

const NAMES = ['displayname', 'cn', 'uid'];
const KEYS = ['objectguid', 'entryuuid'];
const CHANGED = 'modifyTimestamp';

export type TrustedConnection = LdapConnection & { readonly trust: Trust };

function connected<Result>(
  connection: TrustedConnection,
  work: (client: Client) => Promise<Result>,
): Promise<Result> {
  const { timeoutMinutes, bindName, password = '', baseObject } = connection;
  return withLdap({ ...connection, timeoutMs: timeoutMinutes * 60_000 }, bindName, password, (client) =>
    ldapStep(`Searching under ${quoted(baseObject)}`, () => work(client)),
  );
}

/** Those that the first page of users has. */
export function attributesFound(connection: TrustedConnection): Promise<string[]> {
  return connected(connection, async (client) => {
    const pages = pagesOf(client, {
      baseDN: connection.baseObject,
      filter: await filterFor(client, connection.searchFilter),
      pageSize: 200,
    });
    for await (const entries of pages) {
      if (entries.length === 0) continue;
      const names = entries.flatMap((entry) =>
        Object.keys(entry).filter((name) => name !== 'dn' && [entry[name]].flat().length > 0),
      );
      return [...new Set(names)].sort((a, b) => a.localeCompare(b));
    }
    return [];
  });
}

export interface FetchOptions {
  readonly connection: TrustedConnection;
  readonly mappings: LdapServer['mappings'];
  /** Only entries changed at this time of the directory's, or later. */
  readonly since: string | undefined;
}

/** Hands over the users a page at a time, and returns the directory's time of the newest change that it saw. */
export function fetchEntries(
  network: Network,
  { connection, mappings, since }: FetchOptions,
  take: (entries: Entry[]) => Promise<void>,
): Promise<string> {
  const attributes = [
    ...NAMES,
    'objectGUID',
    'entryUUID',
    CHANGED,
    ...mappings.map(({ attribute }) => attribute),
  ];
  const fillers = mappings.map((one) => ({
    ...one,
    normalized: normalizerOf(network, one.normalizationGroupId),
  }));
  let newest = since ?? '';

  function entryOf(found: { dn: string }): Entry {
    const own = attributesOf(found);
    const first = (name: string): string => {
      const value = own.get(name.toLowerCase())?.[0] ?? '';
      return asUserValue(typeof value === 'string' ? value : value.toString('hex'));
    };
    if (/^[\d.]+Z$/.test(first(CHANGED)) && first(CHANGED) > newest) newest = first(CHANGED);
    const values = fillers.map(({ propertyId, attribute, normalized }) => ({
      propertyId,
      value: normalized(first(attribute)),
    }));
    const name = asUserName(NAMES.map(first).find(Boolean) ?? found.dn);
    return { key: KEYS.map(first).find(Boolean) ?? found.dn.toLowerCase(), name, values: valuesIn(values) };
  }

  return connected(connection, async (client) => {
    const all = await filterFor(client, connection.searchFilter);
    const pages = pagesOf(client, {
      baseDN: connection.baseObject,
      filter: since ? `(&${all}(${CHANGED}>=${since}))` : all,
      attributes,
      explicitBufferAttributes: ['objectGUID'],
      pageSize: PAGE_SIZE,
      timeLimit: 0,
    });
    for await (const entries of pages) await take(entries.map(entryOf));
    return newest;
  });
}
