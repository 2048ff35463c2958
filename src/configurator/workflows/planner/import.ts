import { randomUUID } from 'node:crypto';
import { idsOf, type Named } from '../../../contract/collections.ts';
import { plannedKinds, type PlannedKind } from '../../../contract/planning.ts';
import type { Change } from '../../platform/changes/change.ts';
import type { Database } from '../../platform/database/database.ts';
import { insertRow, rowsById, rowsWhere, updateRow, type NewRow } from '../../platform/database/rows.ts';
import { notFound } from '../../platform/refusal.ts';
import { checkNameIsFree } from '../../platform/resources/names.ts';

export type Rows = Record<PlannedKind, (Named & Record<string, unknown>)[]>;

/** The live rows of some nodes, or of all, with their parts. Connections are all of them: which apply depends on the plan. */
export async function liveRowsOf(db: Database, nodeIds?: readonly number[]): Promise<Rows> {
  const node = await rowsById(db, 'node', nodeIds);
  const missing = nodeIds?.find((id) => !node.some((one) => one.id === id));
  if (missing !== undefined) throw notFound('node', missing);
  const peerConnection = await rowsWhere(db, 'peerConnection', 'nodeId', nodeIds);
  return {
    node: node.map((row) => ({ ...row, credentialsId: null, operatorId: null, routerGroupId: null })),
    routingInterface: await rowsWhere(db, 'routingInterface', 'nodeId', nodeIds),
    voipPeer: await rowsById(
      db,
      'voipPeer',
      nodeIds && [...new Set(peerConnection.flatMap(({ voipPeerId }) => voipPeerId ?? []))],
    ),
    peerConnection,
    connection: await rowsById(db, 'connection'),
  };
}

/** They keep their ids, by which the live rules know them, and replace any earlier copies. What was added in the plan stays. */
export async function copyIntoPlan({ db }: Change, rows: Rows): Promise<void> {
  const imported = new Set<unknown>(idsOf(rows.node));
  const known = async (kind: PlannedKind): Promise<Set<unknown>> => new Set(idsOf(await rowsById(db, kind)));
  for (const kind of plannedKinds) {
    let wanted = rows[kind];
    if (kind === 'connection') {
      const nodes = await known('node');
      const interfaces = (await known('routingInterface')).add(null);
      wanted = wanted.filter(
        ({ sourceNodeId: from, destinationNodeId: to, sourceInterfaceId, destinationInterfaceId }) =>
          (imported.has(from) || imported.has(to)) &&
          nodes.has(from) &&
          nodes.has(to) &&
          interfaces.has(sourceInterfaceId) &&
          interfaces.has(destinationInterfaceId),
      );
    }
    const present = await known(kind);
    // Two may have swapped names since the last import.
    for (const { id } of wanted) if (present.has(id)) await updateRow(db, kind, id, { name: randomUUID() });
    for (const row of wanted) {
      await checkNameIsFree(db, kind, row);
      await (present.has(row.id)
        ? updateRow(db, kind, row.id, row)
        : insertRow(db, kind, row as NewRow<PlannedKind>));
    }
  }
}
