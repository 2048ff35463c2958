/** Talking to a directory, for reading users and for signing operators in. */
import { FilterParser, ResultCodeError, type Client } from 'ldapts';
import type { FieldPath } from '../../../contract/problem.ts';
import { quoted } from '../../../contract/wording.ts';
import { hostPortOf } from '../../../sip/transport.ts';
import { invalid, Refusal } from '../refusal.ts';
import { ldapConnection, type LdapAddress } from './ldap-connection.ts';
import { networkCause } from './network-errors.ts';

/** A failure, with a sentence that names the step. */
export class LdapFault extends Error {}

const resultCauses: Record<number, string | undefined> = {
  4: 'the directory’s size limit cut the list short',
  8: 'the directory asks for LDAPS or StartTLS',
  13: 'the directory asks for LDAPS or StartTLS',
  32: 'the directory has no such entry',
  34: 'that is not a distinguished name',
  49: 'the name or the password is wrong',
  50: 'this account may not read it',
};

/** protocolError, authMethodNotSupported, strongerAuthRequired, confidentialityRequired, busy and unavailable. */
const RESULTS_ABOUT_THE_SERVER = [2, 7, 8, 13, 51, 52];

/** The directory works, and refuses this one entry. Directories differ in the result for a locked or expired account. */
export function isAboutEntry(error: unknown): error is ResultCodeError {
  return error instanceof ResultCodeError && !RESULTS_ABOUT_THE_SERVER.includes(error.code);
}

export function causeOf(error: unknown): string {
  if (error instanceof ResultCodeError)
    return resultCauses[error.code] ?? `the directory answered ${quoted(error.message.trim())}`;
  const { message } = error as Error;
  if (/timeout|timed out/i.test(message)) return 'there was no answer in time';
  return /closed|socket error/i.test(message) ? 'the connection was lost' : networkCause(error);
}

/** `doing` starts the sentence, as in "Signing in". */
export async function ldapStep<Result>(doing: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof Refusal || error instanceof LdapFault
      ? error
      : new LdapFault(`${doing} failed: ${causeOf(error)}.`, { cause: error });
  }
}

/** With no name it is anonymous. A name with no password is refused: many directories would take that for success. */
export async function withLdap<Result>(
  address: LdapAddress,
  name: string,
  password: string,
  work: (client: Client) => Promise<Result>,
): Promise<Result> {
  if (name !== '' && password === '') throw new LdapFault(`Signing in as ${quoted(name)} needs a password.`);
  const hostPort = hostPortOf({ address: address.host, port: address.port });
  const { client, startTls, close } = await ldapConnection(address);
  try {
    if (startTls) await ldapStep(`Starting TLS with ${hostPort}`, startTls);
    await client.bind(name, password).catch((error: unknown) => {
      const doing =
        error instanceof ResultCodeError ? `Signing in as ${quoted(name)}` : `Connecting to ${hostPort}`;
      throw new LdapFault(`${doing} failed: ${causeOf(error)}.`, { cause: error });
    });
    return await work(client);
  } finally {
    await close();
  }
}

export function inParentheses(filter: string): string {
  return filter.startsWith('(') ? filter : `(${filter || 'objectClass=*'})`;
}

export function checkEncryption({
  usesTls,
  usesStartTls,
}: Pick<LdapAddress, 'usesTls' | 'usesStartTls'>): void {
  if (usesTls && usesStartTls) throw invalid(['usesStartTls'], 'Choose LDAPS or StartTLS, not both.');
}

export function checkLdapFilter(filter: string, path: FieldPath): void {
  try {
    FilterParser.parseString(inParentheses(filter));
  } catch {
    throw invalid(path, 'Must be an LDAP filter, such as (objectClass=person).');
  }
}

/** An entry's attributes by their names in lower case. One that was asked for and is not there is left out. */
export function attributesOf(entry: object): Map<string, (string | Buffer)[]> {
  const all = Object.entries(entry).map(
    ([name, values]) => [name.toLowerCase(), [values].flat() as (string | Buffer)[]] as const,
  );
  return new Map(all.filter(([, values]) => values.length > 0));
}

/** The values of one attribute of one entry. None if the directory lacks the entry, or does not show it. */
export async function valuesAt(client: Client, dn: string, attribute: string): Promise<string[]> {
  try {
    const { searchEntries } = await client.search(dn, { scope: 'base', attributes: [attribute] });
    return (attributesOf(searchEntries[0] ?? {}).get(attribute.toLowerCase()) ?? []).map(String);
  } catch (error) {
    if (isAboutEntry(error)) return [];
    throw error;
  }
}
