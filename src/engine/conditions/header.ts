import type { Header } from '../../contract/routing/call-traits.ts';
import { listed, quoted } from '../../contract/wording.ts';
import { canonicalName, DIVERSION, entriesIn } from '../identity-headers.ts';
import { equalsIgnoringCase, type Condition } from './condition.ts';

/** These list addresses, each with a name and parameters that differ from call to call. */
const ADDRESS_LISTS = [DIVERSION, 'history-info'];

/** The address in angle brackets, and then each parameter after them. */
function partsOf(entry: string): string[] {
  const [, address, parameters = ''] = /(<[^<>]*>)([^<>]*)$/.exec(entry.toLowerCase()) ?? [];
  return address === undefined
    ? []
    : [
        address,
        ...parameters
          .split(';')
          .map((one) => one.trim())
          .filter(Boolean),
      ];
}

/** An entry has the wanted address, and at least the wanted parameters. */
function listsAddress(value: string, wanted: string): boolean {
  const parts = wanted.startsWith('<') && entriesIn(wanted).length === 1 ? partsOf(wanted) : [];
  return (
    parts.length > 0 &&
    entriesIn(value)
      .map(partsOf)
      .some((own) => parts.every((part) => own.includes(part)))
  );
}

function includesHeader(headers: readonly Header[], wanted: Header): boolean {
  const wantedName = canonicalName(wanted.name);
  return headers.some(
    ({ name, value }) =>
      canonicalName(name) === wantedName &&
      (equalsIgnoringCase(value, wanted.value) ||
        (ADDRESS_LISTS.includes(wantedName) && listsAddress(value, wanted.value))),
  );
}

export const header: Condition = {
  isSet: ({ rule }) => rule.headers.length > 0,
  matches: ({ rule }, { call }) => rule.headers.every((wanted) => includesHeader(call.headers, wanted)),
  subsumes: (wide, narrow) =>
    wide.rule.headers.every((wanted) => includesHeader(narrow.rule.headers, wanted)),
  explain({ rule }, { call }) {
    const missing = rule.headers.filter((wanted) => !includesHeader(call.headers, wanted));
    return `The call lacks the header ${listed(missing.map(({ name, value }) => quoted(`${name}: ${value}`)))}.`;
  },
  example: ({ rule }) => ({ headers: rule.headers }),
};
