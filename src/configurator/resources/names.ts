import { batchesOf, groupBy, idsOf, type Named } from '../../contract/collections.ts';
import { keyOf, nounOf, type Kind, type Reference } from '../../contract/kinds.ts';
import { quoted } from '../../contract/wording.ts';
import type { Database } from '../database/database.ts';
import { untyped } from '../database/rows.ts';
import { Refusal } from '../refusal.ts';

/** The names of those that exist, by `keyOf`. */
export async function namesOf(db: Database, references: readonly Reference[]): Promise<Map<string, string>> {
  const names = new Map<string, string>();
  for (const [kind, ofKind] of groupBy(references, ({ kind }) => kind)) {
    for (const ids of batchesOf([...new Set(idsOf(ofKind))], 500)) {
      const rows = await untyped(db)
        .selectFrom(kind)
        .select(['id', 'name'])
        .where('id', 'in', ids)
        .$castTo<Named>()
        .execute();
      for (const { id, name } of rows) names.set(keyOf({ kind, id }), name);
    }
  }
  return names;
}

interface Owner {
  readonly kind: Kind;
  readonly field: string;
  readonly words: string;
}

/** Most names are unique among all of their kind. These are unique within their owner. */
export const owners: Partial<Record<Kind, Owner>> = {
  routingInterface: { kind: 'node', field: 'nodeId', words: ' on this node' },
  peerConnection: { kind: 'node', field: 'nodeId', words: ' on this node' },
  routingRule: { kind: 'routingGroup', field: 'groupId', words: ' in this group' },
};

type Candidate = { readonly name: string; readonly id?: number } & Record<string, unknown>;

async function holderOf(db: Database, kind: Kind, candidate: Candidate): Promise<number | undefined> {
  const owner = owners[kind];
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
  if (
    ['name', owners[kind]?.field ?? 'name'].every(
      (key) => (before as Candidate | undefined)?.[key] === candidate[key],
    )
  )
    return;
  const id = await holderOf(db, kind, candidate);
  if (id === undefined) return;
  const { name } = candidate;
  const message = `Another ${nounOf(kind)}${owners[kind]?.words ?? ''} is already named ${quoted(name)}.`;
  throw new Refusal('duplicate', message, { path: ['name'], blockers: [{ kind, id, name }] });
}

/** The wish, or else the wish with the lowest number after it that makes it unique. */
export async function freeName(db: Database, kind: Kind, wish: string): Promise<string> {
  for (let number = 1; ; number++) {
    const name = number === 1 ? wish : `${wish} ${number}`;
    if ((await holderOf(db, kind, { name })) === undefined) return name;
  }
}
