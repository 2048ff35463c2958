import { scryptSync } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PASSWORD } from './client.ts';

/** Fills a data folder once, and gives a function that writes a copy of it. That is quicker than a first start. */
export async function makeSeed(fill: (folder: string) => Promise<unknown>) {
  const folder = mkdtempSync(join(tmpdir(), 'trunkline-'));
  await fill(folder);
  const files = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ name }) => ({ name, bytes: readFileSync(join(folder, name)) }));
  rmSync(folder, { recursive: true });
  return (copy: string) => {
    for (const { name, bytes } of files) writeFileSync(join(copy, name), bytes, { mode: 0o600 });
  };
}

/** A hash names its own cost. At the real one, each test would spend a tenth of a second signing in. */
export async function cheapenPasswords({ db }) {
  const key = scryptSync(PASSWORD, Buffer.from('salt', 'base64'), 32, { N: 16, r: 8, p: 1 });
  await db
    .updateTable('operator')
    .set({ passwordHash: `scrypt$16$8$1$salt$${key.toString('base64')}` })
    .execute();
}
