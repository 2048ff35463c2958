import { readdirSync } from 'node:fs';
import type { Migration } from 'kysely';

export type Migrations = Readonly<Record<string, Migration>>;

/** Each file such as `007-identity.ts` is a migration of that name. One that has been released is never edited. */
async function migrationsIn(name: string): Promise<Migrations> {
  const folder = new URL(`${name}/`, import.meta.url);
  const found: Record<string, Migration> = {};
  for (const file of readdirSync(folder).sort()) {
    const [, migration] = /^(\d{3}-[\w-]+)\.[jt]s$/.exec(file) ?? [];
    if (migration !== undefined) found[migration] = (await import(new URL(file, folder).href)) as Migration;
  }
  return found;
}

export const migrations = await migrationsIn('migrations');
export const callMigrations = await migrationsIn('call-migrations');
