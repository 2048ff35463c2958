import { groupBy, type Named } from '../../../contract/collections.ts';
import { keyOf, type Reference } from '../../../contract/kinds.ts';
import { cluster, elementOf, listClusters, type Cluster } from '../../../contract/topology/cluster.ts';
import type { Change } from '../../platform/changes/change.ts';
import type { Subject } from '../../platform/changes/subject.ts';
import type { Database } from '../../platform/database/database.ts';
import {
  deleteWhere,
  insertRow,
  insertRows,
  rowsById,
  rowsWhere,
  updateRow,
} from '../../platform/database/rows.ts';
import { invalid, Refusal, within } from '../../platform/refusal.ts';
import { checkReferences } from '../../platform/resources/store.ts';

/** On the wire a cluster's id is the key that its maker chose. Here it has a number too, like all that is journalled. */
export type StoredCluster = Cluster & Named;

export const clusterSubject: Subject<StoredCluster> = {
  kind: 'cluster',
  item: cluster,
  list: listClusters,

  async read(db, ids) {
    const members = groupBy(
      await rowsWhere(db, 'clusterMember', 'clusterId', ids, 'position'),
      ({ clusterId }) => clusterId,
    );
    const rows = await rowsById(db, 'cluster', ids);
    return rows.map((row) => ({ ...row, members: members.get(row.id)?.map(({ key }) => key) ?? [] }));
  },
};

/** Without those whose last member was deleted. */
export async function readClusters(db: Database): Promise<Cluster[]> {
  return (await clusterSubject.read(db)).filter(({ members }) => members.length > 0);
}

function identityOf(memberKey: string): string {
  const element = elementOf(memberKey);
  return element ? keyOf(element) : memberKey;
}

/** Saves one cluster, or removes it if it has no members. Its members leave any other cluster. */
export async function saveCluster(change: Change, draft: Cluster): Promise<void> {
  await checkReferences(change.db, cluster, draft);
  const existing = await clusterSubject.read(change.db);
  await write(
    change,
    draft,
    existing.find(({ key }) => key === draft.key),
  );
  const taken = new Set(draft.members.map(identityOf));
  for (const other of existing.filter(({ key }) => key !== draft.key)) {
    const members = other.members.filter((member) => !taken.has(identityOf(member)));
    if (members.length < other.members.length) await write(change, { ...other, members }, other);
  }
}

export async function replaceClusters(change: Change, drafts: readonly Cluster[]): Promise<void> {
  const existing = new Map((await clusterSubject.read(change.db)).map((stored) => [stored.key, stored]));
  const keys = new Set<string>();
  const members = new Set<string>();
  for (const [index, draft] of drafts.entries()) {
    if (keys.has(draft.key)) throw invalid([index, 'key'], 'An earlier cluster in the list has this id.');
    const shared = draft.members.findIndex((member) => members.has(identityOf(member)));
    if (shared >= 0)
      throw invalid([index, 'members', shared], 'This is already in an earlier cluster of the list.');
    keys.add(draft.key);
    for (const member of draft.members) members.add(identityOf(member));
    await within([index], () => checkReferences(change.db, cluster, draft));
    await write(change, draft, existing.get(draft.key));
  }
  for (const gone of existing.values())
    if (!keys.has(gone.key)) await write(change, { ...gone, members: [] }, gone);
}

/** Call it before something is deleted. The database takes it out of its cluster, and this makes that part of the change. */
export async function leaveClusters(change: Change, { kind, id }: Reference): Promise<void> {
  if (kind !== 'node' && kind !== 'voipPeer') return;
  const memberships = await rowsWhere(change.db, 'clusterMember', `${kind}Id`, [id]);
  for (const own of await clusterSubject.read(
    change.db,
    memberships.map(({ clusterId }) => clusterId),
  ))
    change.changing(clusterSubject, own);
}

/** Null removes it. */
export async function restoreCluster(
  change: Change,
  id: number,
  former: StoredCluster | null,
): Promise<void> {
  const [current] = await clusterSubject.read(change.db, [id]);
  const wanted = former ?? (current && { ...current, members: [] });
  if (!wanted) return;
  await checkReferences(change.db, cluster, wanted);
  const others = (await clusterSubject.read(change.db)).filter((other) => other.id !== id);
  const taken = new Set(wanted.members.map(identityOf));
  const rival = others.find(
    (other) =>
      other.key === wanted.key ||
      (!change.touches(clusterSubject, other.id) &&
        other.members.some((member) => taken.has(identityOf(member)))),
  );
  if (rival)
    throw new Refusal('duplicate', 'Another cluster has its members.', {
      blockers: [{ kind: 'cluster', id: rival.id, name: rival.name }],
    });
  await write(change, wanted, current);
}

async function write(
  change: Change,
  { members, ...fields }: Cluster,
  before: StoredCluster | undefined,
): Promise<void> {
  const { db } = change;
  if (before) change.changing(clusterSubject, before);
  if (members.length === 0) {
    if (before) await deleteWhere(db, 'cluster', 'id', before.id);
    return;
  }
  const clusterId = before?.id ?? (await insertRow(db, 'cluster', fields));
  if (before) await updateRow(db, 'cluster', clusterId, fields);
  else change.created(clusterSubject, clusterId);
  await deleteWhere(db, 'clusterMember', 'clusterId', clusterId);
  const rows = [...new Set(members)].map((key, position) => {
    const element = elementOf(key);
    const idIf = (kind: string): number | null => (element?.kind === kind ? element.id : null);
    return { clusterId, position, key, nodeId: idIf('node'), voipPeerId: idIf('voipPeer') };
  });
  await insertRows(db, 'clusterMember', rows);
}
