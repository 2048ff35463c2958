import { z } from 'zod';
import { layoutOf } from './wire/layout.ts';
import { noted, type EnumMember, type Notes } from './wire/notes.ts';
import { inSentenceCase } from './wording.ts';

export type Enumeration<Name extends string> = z.ZodEnum<{ [Member in Name]: Member }>;

/** Declares an enum with the guide's number for each member, or with more where a number is not enough. */
export function enumeration<Name extends string>(
  declared: Record<Name, number | Partial<EnumMember>>,
  sentAs?: Notes['sentAs'],
): Enumeration<Name> {
  const members = Object.entries<number | Partial<EnumMember>>(declared).map(
    ([name, facts]): [string, EnumMember] => [
      name,
      { label: inSentenceCase(name), ...(typeof facts === 'number' ? { code: facts } : facts) },
    ],
  );
  const schema = z.enum(Object.keys(declared) as Name[]) as unknown as Enumeration<Name>;
  return noted(schema, { members: Object.fromEntries(members), sentAs });
}

/** An enum whose members are numbered from 0 in the order given. */
export function numberedEnumeration<const Name extends string>(
  names: readonly Name[],
  sentAs?: Notes['sentAs'],
  spellings: Partial<Record<NoInfer<Name>, string[]>> = {},
): Enumeration<Name> {
  const members = names.map((name, code) => [name, { code, spellings: spellings[name] }]);
  return enumeration(Object.fromEntries(members) as Record<Name, Partial<EnumMember>>, sentAs);
}

export function labelOf<Name extends string>(schema: Enumeration<Name>, name: Name): string {
  return layoutOf(schema).notes.members?.[name]?.label ?? name;
}

export function codeOf<Name extends string>(schema: Enumeration<Name>, name: Name): number {
  return layoutOf(schema).notes.members?.[name]?.code ?? -1;
}
