import { getOrCreate } from '../collections.ts';
import type { EnumMember } from './notes.ts';

type Members = Readonly<Record<string, EnumMember>>;

const spellingTables = new WeakMap<Members, Map<string, string>>();

/** The member meant by a name in any case or punctuation, another spelling, or a number. */
export function memberFor(members: Members, value: unknown): string | undefined {
  if (typeof value !== 'string' && typeof value !== 'number') return undefined;
  if (Object.hasOwn(members, value)) return String(value);
  const table = getOrCreate(spellingTables, members, () => {
    const entries = Object.entries(members).flatMap(([name, { code, spellings = [] }]) =>
      [name, ...spellings, ...(code === undefined ? [] : [code])].map(
        (text) => [folded(text), name] as const,
      ),
    );
    return new Map(entries);
  });
  return table.get(folded(value));
}

function folded(value: string | number): string {
  return String(value)
    .toUpperCase()
    .replace(/(?<=[A-Z])[\s_-]+/g, '')
    .trim();
}
