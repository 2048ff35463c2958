import { readFile, rename, writeFile } from 'node:fs/promises';
import type { z } from 'zod';

/** Undefined if the file is missing or damaged. */
export function readJsonFile<Content>(
  file: string,
  schema: z.ZodType<Content>,
): Promise<Content | undefined> {
  return readFile(file, 'utf8')
    .then((text) => schema.parse(JSON.parse(text)))
    .catch(() => undefined);
}

/** A crash leaves the former content or the new, and never a part. */
export async function writeJsonFile(file: string, content: unknown): Promise<void> {
  await writeFile(`${file}.new`, JSON.stringify(content), { mode: 0o600 });
  await rename(`${file}.new`, file);
}
