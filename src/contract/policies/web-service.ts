import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { id, line, name, secret, text, uriPart } from '../fields.ts';
import { textFilter } from '../list-query.ts';
import { idParams, operation } from '../operation.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { added, inWords, noted, wire } from '../wire/notes.ts';

export const serviceType = enumeration({
  NUMBER_PORTABILITY: 1,
  SECURITY_SCORE: { code: 2, spellings: ['SECURE_LOGIX'] },
  DID_MASKING: { code: 3, label: 'DID masking' },
});
export type ServiceType = z.output<typeof serviceType>;

const givenParameter = z.object({
  name: line(100),
  value: noted(text(2000).trim().default(''), { numeral: true }),
});

const parameter = givenParameter.extend({
  label: wire(z.string().default(''), 'uiName'),
  type: enumeration({ stringType: 0, numberType: 1, booleanType: 2 }).default('stringType'),
});
export type Parameter = z.output<typeof parameter>;

const overHttp: Parameter[] = [
  { name: 'url', label: 'URL', value: '', type: 'stringType' },
  { name: 'timeout', label: 'Time limit (ms)', value: '1000', type: 'numberType' },
  { name: 'userName', label: 'User name', value: '', type: 'stringType' },
  { name: 'password', label: 'Password', value: '', type: 'stringType' },
];

/** What each type of service can be told, with the defaults. Trunkline does the masking itself. */
export const parametersOf: Record<ServiceType, readonly Parameter[]> = {
  NUMBER_PORTABILITY: overHttp,
  SECURITY_SCORE: overHttp,
  DID_MASKING: [],
};

export const LONGEST_LOOKUP_MS = 10_000;

const type = wire(serviceType, 'numberPortabilityAgentType');
const parameters = wire(
  z.array(inWords(parameter, ({ label, value }) => `${label}: ${value || 'none'}`)).default([]),
  'params',
);

const written = {
  name,
  type,
  parameters: wire(z.array(givenParameter).max(20).default([]), 'params'),
  password: added(secret.optional()),
};

interface Written {
  readonly parameters?: readonly z.output<typeof givenParameter>[] | undefined;
  readonly password?: string | undefined;
}

/** The guide sends a password among the other parameters. Only a field of its own can be kept out of the journal. */
function withPasswordApart<Values extends Written>(values: Values): Values {
  const isPassword = (one: { readonly name: string }): boolean => one.name.toLowerCase() === 'password';
  const given = values.parameters?.find(isPassword)?.value ?? '';
  return {
    ...values,
    parameters: values.parameters?.filter((one) => !isPassword(one)),
    password: given === '' ? values.password : given,
  };
}

export const webServices = resource('webService', {
  item: itemOf('webService', { name, type, parameters }),
  draft: z.object(written).overwrite(withPasswordApart),
  changes: changesTo(written).overwrite(withPasswordApart),
  filters: { ...idFilter, name: textFilter, type },
});
export type WebService = z.output<typeof webServices.item>;

/** The guide updates them with PUT in one place, and with POST in another. */
export const postWebServiceChanges: typeof webServices.update = { ...webServices.update, method: 'POST' };

export function parameterOf({ parameters: all }: Pick<WebService, 'parameters'>, wanted: string): string {
  return all.find((one) => one.name === wanted)?.value ?? '';
}

export const listServiceTemplates = operation({
  method: 'GET',
  path: '/numberPortability/template',
  summary: 'List the types of web service, with their parameters',
  role: 'MONITOR',
  reply: z.array(z.object({ id, name: z.string(), type, parameters })),
});

export const testWebService = operation({
  method: 'POST',
  path: '/ext/webService/{id}/test',
  summary: 'Ask a web service about a call',
  role: 'ADMIN',
  params: idParams,
  body: z.object({ sourceUser: wire(uriPart, 'srcUser'), destinationUser: wire(uriPart, 'destUser') }),
  reply: z.object({ isAnswered: z.boolean(), description: z.string(), milliseconds: z.int() }),
});
