import { z } from 'zod';
import {
  LONGEST_LOOKUP_MS,
  parameterOf,
  parametersOf,
  webServices,
  type Parameter,
  type ServiceType,
  type WebService,
} from '../../../contract/policies/web-service.ts';
import { securityScore } from '../../../contract/routing/rule-conditions.ts';
import { listed } from '../../../contract/wording.ts';
import type { Lookup, LookupAnswer } from '../../../engine/policies/lookup.ts';
import { fetchFrom, HttpFault, jsonIn } from '../../platform/clients/http-client.ts';
import { rowsById } from '../../platform/database/rows.ts';
import type { Platform } from '../../platform/platform.ts';
import { invalid } from '../../platform/refusal.ts';
import { tableStore, type StoreOf } from '../../platform/resources/store.ts';
import { checkTypeMayChange } from '../../platform/resources/usage.ts';
import { clearingFaultOf } from '../alarms/index.ts';

type Given = readonly Pick<Parameter, 'name' | 'value'>[];

function parameterFault({ name, value }: Parameter): string | undefined {
  if (name === 'timeout')
    return /^\d+$/.test(value) && Number(value) >= 10 && Number(value) <= LONGEST_LOOKUP_MS
      ? undefined
      : `The time limit must be from 10 to ${LONGEST_LOOKUP_MS.toLocaleString('en')} ms.`;
  if (name !== 'url') return undefined;
  if (!/^https?:\/\//i.test(value) || !URL.canParse(value))
    return 'The URL must start with http:// or https://, and name a host.';
  const { username, password } = new URL(value);
  return username + password === ''
    ? undefined
    : 'Give the user name and the password in their own parameters, not in the URL.';
}

/** Every parameter of the type: as given, or else as it was, or else its default. */
function completed(type: ServiceType, given: Given, before: Given = []): Parameter[] {
  const known = parametersOf[type].map(({ name }) => name);
  const unknownIndex = given.findIndex(
    ({ name }) => !known.includes(name) && !before.some((one) => one.name === name),
  );
  if (unknownIndex >= 0)
    throw invalid(
      ['parameters', unknownIndex, 'name'],
      known.length > 0 ? `Must be ${listed(known, 'or')}.` : 'This type of service has no parameters.',
    );
  return parametersOf[type].map((standard) => {
    const { value } = [...given, ...before].find(({ name }) => name === standard.name) ?? standard;
    const parameter = { ...standard, value };
    const index = given.findIndex(({ name }) => name === standard.name);
    const fault = parameterFault(parameter);
    if (fault) throw invalid(index < 0 ? ['parameters'] : ['parameters', index, 'value'], fault);
    return parameter;
  });
}

const plain = tableStore(webServices);

export const webServiceStore: StoreOf<typeof webServices> = {
  ...plain,
  insert: (change, draft) =>
    plain.insert(change, { ...draft, parameters: completed(draft.type, draft.parameters) }),
  async save(change, edited, before) {
    if (edited.type !== before.type)
      await checkTypeMayChange(
        change.db,
        { kind: 'webService', id: edited.id },
        'policy rules use the service',
      );
    await plain.save(
      change,
      { ...edited, parameters: completed(edited.type, edited.parameters, before.parameters) },
      before,
    );
  },
  afterDelete: clearingFaultOf('webService'),
};

const number = z.union([z.string().regex(/^[\w+*#.~!$&'(),;=-]{1,255}$/), z.int().min(0)]).transform(String);
const portability = z.object({ number: number.nullish() });
const scoring = z.object({ score: securityScore.nullable() });

/** The exchange that docs/users.md describes. */
export async function askOverHttp(
  { db, vault, trust }: Platform,
  service: WebService,
  { sourceUser, destinationUser }: Omit<Lookup, 'policyId'>,
): Promise<LookupAnswer> {
  const url = new URL(parameterOf(service, 'url'));
  url.searchParams.set('source', sourceUser);
  url.searchParams.set('destination', destinationUser);
  const userName = parameterOf(service, 'userName');
  const [row] = userName === '' ? [] : await rowsById(db, 'webService', [service.id]);
  const credentials = row && {
    userName,
    password: vault.openIfSet(row.sealedPassword) ?? '',
  };
  try {
    const { status, body } = await fetchFrom(url, {
      timeoutMs: Number(parameterOf(service, 'timeout')),
      mostBytes: 65_536,
      tls: await trust.options(),
      credentials,
    });
    if (status === 204) return {};
    if (status !== 200) return { failure: `it answered with status ${status}` };
    if (service.type === 'SECURITY_SCORE')
      return { score: jsonIn(body, scoring, 'JSON such as {"score": 3}').score ?? undefined };
    return {
      destinationUser: jsonIn(body, portability, 'JSON such as {"number": "+15550100"}').number ?? undefined,
    };
  } catch (error) {
    if (error instanceof HttpFault) return { failure: error.message };
    throw error;
  }
}
