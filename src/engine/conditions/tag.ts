import { labelOf } from '../../contract/enumeration.ts';
import { tagName, type Tag } from '../../contract/routing/call-traits.ts';
import { quoted } from '../../contract/wording.ts';
import type { Call } from '../call.ts';
import { fieldOf } from '../policies/call-fields.ts';
import { equalsIgnoringCase, type Condition } from './condition.ts';

function hasTag(call: Call, wanted: Tag): boolean {
  return equalsIgnoringCase(fieldOf(call, wanted.tag), wanted.value);
}

function contradicts(one: Tag, other: Tag): boolean {
  return one.tag === other.tag && !equalsIgnoringCase(one.value, other.value);
}

export const tag: Condition = {
  isSet: ({ rule }) => rule.tags.length > 0,
  matches: ({ rule }, { call }) => rule.tags.every((wanted) => hasTag(call, wanted)),
  subsumes: (wide, narrow) =>
    wide.rule.tags.every((wanted) =>
      narrow.rule.tags.some((own) => own.tag === wanted.tag && equalsIgnoringCase(own.value, wanted.value)),
    ),
  explain: ({ rule }, { call }) =>
    rule.tags
      .filter((wanted) => !hasTag(call, wanted))
      .map((wanted) => `${labelOf(tagName, wanted.tag)} is not ${quoted(wanted.value)}.`)
      .join(' '),
  whyImpossible: ({ rule: { tags } }) =>
    tags.some((one) => tags.some((other) => contradicts(one, other)))
      ? 'It asks one tag to have two values.'
      : undefined,
  example: ({ rule }) => ({ tags: rule.tags }),
};
