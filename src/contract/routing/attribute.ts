import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { host, line } from '../fields.ts';
import { LONGEST_PATTERN, parsePattern } from '../normalization/pattern.ts';
import { faultIn } from '../syntax-fault.ts';
import { noted } from '../wire/notes.ts';
import { patternText, prefixFault } from './prefix-notation.ts';

const groupTypes = {
  PREFIX: { code: 0, label: 'Prefixes' },
  HOST_NAME: { code: 1, label: 'Hosts', spellings: ['HOST'] },
};

/** What a group holds. */
export const attributeType = enumeration(groupTypes);
export type AttributeType = z.output<typeof attributeType>;

/** A rule can also hold a regular expression, which is searched for in the number. */
const inlineType = enumeration({ ...groupTypes, REGEX: { code: 2, label: 'Patterns' } });
export type InlineType = z.output<typeof inlineType>;

export function attributeFault(type: InlineType, value: string): string | undefined {
  if (type === 'REGEX') return faultIn(() => parsePattern(value));
  if (type === 'PREFIX') return prefixFault(value);
  return host.safeParse(value).error?.issues[0]?.message;
}

export const attributeValue = noted(patternText, { numeral: true });

/** A prefix, a pattern or a host name that one side of a call is compared with. */
export const attribute = z
  .object({
    type: inlineType.default('PREFIX'),
    value: noted(line(LONGEST_PATTERN).min(1), { numeral: true }),
  })
  .superRefine(({ type, value }, context) => {
    const tooLong =
      type === 'REGEX'
        ? undefined
        : patternText.safeParse(value).error?.issues.find((issue) => issue.code === 'too_big');
    const message = attributeFault(type, value);
    if (tooLong) context.addIssue({ ...tooLong, path: ['value'] });
    else if (message) context.addIssue({ code: 'custom', path: ['value'], message });
  });
export type Attribute = z.output<typeof attribute>;

/** The slashes tell a pattern from a prefix. */
export function patternInWords(pattern: string): string {
  return `/${pattern}/`;
}

export function attributeInWords({ type, value }: Attribute): string {
  if (type === 'REGEX') return patternInWords(value);
  return type === 'HOST_NAME' ? `@${value}` : value;
}
