import type { Header } from '../../contract/routing/call-traits.ts';
import { listed, quoted } from '../../contract/wording.ts';
import { canonicalName } from '../identity-headers.ts';
import { equalsIgnoringCase, type Condition } from './condition.ts';

function includesHeader(headers: readonly Header[], wanted: Header): boolean {
  const wantedName = canonicalName(wanted.name);
  return headers.some(
    ({ name, value }) => canonicalName(name) === wantedName && equalsIgnoringCase(value, wanted.value),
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
