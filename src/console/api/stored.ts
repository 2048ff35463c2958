import type { z } from 'zod';

/** `sessionStorage` is one tab's own. */
type Place = 'localStorage' | 'sessionStorage';

/** What this browser remembers. Storage may be off, full or written by another version; then it is as if empty. */
export function readStored<Value>(
  key: string,
  schema: z.ZodType<Value>,
  place: Place = 'localStorage',
): Value | undefined {
  try {
    return schema.safeParse(JSON.parse(globalThis[place].getItem(`trunkline.${key}`) ?? 'null')).data;
  } catch {
    return undefined;
  }
}

export function writeStored(key: string, value: unknown, place: Place = 'localStorage'): void {
  try {
    globalThis[place].setItem(`trunkline.${key}`, JSON.stringify(value ?? null));
  } catch {
    // The page works on without remembering.
  }
}
