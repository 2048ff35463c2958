import { kindFacts, nounOf, type Kind } from '../../../contract/kinds.ts';
import { quoted } from '../../../contract/wording.ts';
import type { Database } from '../database/database.ts';
import { untyped } from '../database/rows.ts';
import { Refusal } from '../refusal.ts';

type Candidate = { readonly name: string; readonly id?: number } & Record<string, unknown>;

async function holderOf(db: Database, kind: Kind, candidate: Candidate): Promise<number | undefined> {
  const { owner } = kindFacts(kind);
  const all = untyped(db)
    .selectFrom(kind)
    .select('id')
    .where('name', '=', candidate.name)
    .where('id', '<>', candidate.id ?? 0);
  const holders = owner ? all.where(owner.field, '=', candidate[owner.field]) : all;
  return (await holders.$castTo<{ id: number }>().executeTakeFirst())?.id;
}

export async function checkNameIsFree(
  db: Database,
  kind: Kind,
  candidate: Candidate,
  before?: object,
): Promise<void> {
  const { owner } = kindFacts(kind);
  if (
    ['name', owner?.field ?? 'name'].every(
      (key) => (before as Candidate | undefined)?.[key] === candidate[key],
    )
  )
    return;
  const id = await holderOf(db, kind, candidate);
  if (id === undefined) return;
  const { name } = candidate;
  const message = `Another ${nounOf(kind)}${owner ? ` ${owner.words}` : ''} is already named ${quoted(name)}.`;
  throw new Refusal('duplicate', message, { path: ['name'], blockers: [{ kind, id, name }] });
}

/** The wish, or else the wish with the lowest number after it that makes it unique. `item` gives its own id and its owner. */
export async function freeName(db: Database, kind: Kind, wish: string, item: object = {}): Promise<string> {
  for (let number = 1; ; number++) {
    const name = number === 1 ? wish : `${wish} ${number}`;
    if ((await holderOf(db, kind, { ...item, name })) === undefined) return name;
  }
}
