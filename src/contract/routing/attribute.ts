import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { host } from '../fields.ts';
import { noted } from '../wire/notes.ts';
import { patternText, prefixFault } from './prefix-notation.ts';

export const attributeType = enumeration({
  PREFIX: { code: 0, label: 'Prefixes' },
  HOST_NAME: { code: 1, label: 'Hosts', spellings: ['HOST'] },
});
export type AttributeType = z.output<typeof attributeType>;

export function attributeFault(type: AttributeType, value: string): string | undefined {
  if (type === 'PREFIX') return prefixFault(value);
  return host.safeParse(value).error?.issues[0]?.message;
}

export const attributeValue = noted(patternText, { numeral: true });

/** A prefix or a host name that one side of a call is compared with. */
export const attribute = z
  .object({ type: attributeType.default('PREFIX'), value: attributeValue })
  .superRefine(({ type, value }, context) => {
    const message = attributeFault(type, value);
    if (message) context.addIssue({ code: 'custom', path: ['value'], message });
  });
export type Attribute = z.output<typeof attribute>;
