/** Talking to a directory, for reading users and for signing operators in. */
import type { ConnectionOptions } from 'node:tls';
import { Client, FilterParser, ResultCodeError } from 'ldapts';
import type { FieldPath } from '../../../contract/problem.ts';
import { quoted } from '../../../contract/wording.ts';
import { hostPortOf } from '../../../sip/transport.ts';
import { invalid, Refusal } from '../refusal.ts';
import { networkCause } from './network-errors.ts';

export interface LdapAddress {
  readonly host: string;
  readonly port: number;
  readonly tls: ConnectionOptions | undefined;
  readonly timeoutMs: number;
}

/** A failure, with a sentence that names the step. */
export class LdapFault extends Error {}

const resultCauses: Record<number, string | undefined> = {
  4: 'the directory’s size limit cut the list short',
  32: 'the directory has no such entry',
  34: 'that is not a distinguished name',
  49: 'the name or the password is wrong',
  50: 'this account may not read it',
};

function causeOf(error: unknown): string {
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
  { host, port, tls, timeoutMs }: LdapAddress,
  name: string,
  password: string,
  work: (client: Client) => Promise<Result>,
): Promise<Result> {
  if (name !== '' && password === '') throw new LdapFault(`Signing in as ${quoted(name)} needs a password.`);
  const hostPort = hostPortOf({ address: host, port });
  // A connection that is made again must be signed in again, or it would see fewer users without any error.
  const client = new Client({
    url: `${tls ? 'ldaps' : 'ldap'}://${hostPort}`,
    tlsOptions: tls,
    timeout: timeoutMs,
    connectTimeout: Math.min(timeoutMs, 10_000),
    autoRebind: true,
  });
  try {
    await client.bind(name, password).catch((error: unknown) => {
      const doing =
        error instanceof ResultCodeError ? `Signing in as ${quoted(name)}` : `Connecting to ${hostPort}`;
      throw new LdapFault(`${doing} failed: ${causeOf(error)}.`, { cause: error });
    });
    return await work(client);
  } finally {
    await client.unbind().catch(() => undefined);
  }
}

export function inParentheses(filter: string): string {
  return filter.startsWith('(') ? filter : `(${filter || 'objectClass=*'})`;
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
