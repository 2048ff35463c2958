/** Remembers which accounts a device has refused. It locks one that keeps giving a wrong password. */
import type { Credentials } from '../../../contract/security/sign-in.ts';
import { webAddressOf, type Node } from '../../../contract/topology/node.ts';
import { applyChange, OBSERVED } from '../../platform/changes/change.ts';
import type { Storage } from '../../platform/changes/storage.ts';
import { rowsById, rowsWhere } from '../../platform/database/rows.ts';

function digestOf({ vault }: Storage, node: Node, { userName, password }: Credentials): string {
  return vault.keyFor(JSON.stringify(['refused account', webAddressOf(node), userName, password]));
}

/** A refused account that the node no longer has is forgotten, so that going back to it counts as a change. */
export async function withoutRefused(
  storage: Storage,
  node: Node,
  accounts: readonly Credentials[],
): Promise<Credentials[]> {
  const refused = (await rowsWhere(storage.db, 'refusedAccount', 'nodeId', [node.id])).map(
    ({ digest }) => digest,
  );
  const byDigest = new Map(accounts.map((account) => [digestOf(storage, node, account), account]));
  const gone = refused.filter((digest) => !byDigest.has(digest));
  if (gone.length > 0)
    await applyChange(storage, OBSERVED, ({ db }) =>
      db.deleteFrom('refusedAccount').where('nodeId', '=', node.id).where('digest', 'in', gone).execute(),
    );
  for (const digest of refused) byDigest.delete(digest);
  return [...byDigest.values()];
}

export function rememberRefusal(storage: Storage, node: Node, account: Credentials): Promise<void> {
  return applyChange(storage, OBSERVED, async ({ db }) => {
    if ((await rowsById(db, 'node', [node.id])).length === 0) return;
    await db
      .insertInto('refusedAccount')
      .values({ nodeId: node.id, digest: digestOf(storage, node, account) })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  });
}

export async function forgetRefusals(storage: Storage, { id }: Node): Promise<void> {
  await applyChange(storage, OBSERVED, ({ db }) =>
    db.deleteFrom('refusedAccount').where('nodeId', '=', id).execute(),
  );
}
