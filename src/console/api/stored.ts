import type { z } from 'zod';

/** What this browser remembers. Storage may be off, full or written by another version; then it is as if empty. */
export function readStored<Value>(key: string, schema: z.ZodType<Value>): Value | undefined {
  try {
    return schema.safeParse(JSON.parse(localStorage.getItem(`trunkline.${key}`) ?? 'null')).data;
  } catch {
    return undefined;
  }
}

export function writeStored(key: string, value: unknown): void {
  try {
    localStorage.setItem(`trunkline.${key}`, JSON.stringify(value ?? null));
  } catch {
    // The page works on without remembering.
  }
}
