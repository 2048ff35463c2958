import type { ExternalAlarm } from '../../../contract/alarms/alarm.ts';
import type { Database } from '../../platform/database/database.ts';

/** Gives a report the node that its source names, by name or by address. A source that fits several nodes names none. */
export async function sourceNodes(db: Database): Promise<(report: ExternalAlarm) => Promise<ExternalAlarm>> {
  const nodes = await db.selectFrom('node').select(['id', 'name', 'address']).execute();
  const interfaces = await db.selectFrom('routingInterface').select(['nodeId as id', 'address']).execute();
  const byName = lookupOf(nodes.map(({ id, name }) => [name, id]));
  const byAddress = lookupOf([...nodes, ...interfaces].map(({ id, address }) => [address, id]));

  return async (report) => {
    if (report.nodeId !== null) return report;
    const { peerConnectionId } = report;
    const source = report.source.toLowerCase();
    const trunk =
      peerConnectionId === null
        ? undefined
        : await db
            .selectFrom('peerConnection')
            .select('nodeId')
            .where('id', '=', peerConnectionId)
            .executeTakeFirst();
    return { ...report, nodeId: trunk?.nodeId ?? byName.get(source) ?? byAddress.get(source) ?? null };
  };
}

function lookupOf(pairs: readonly (readonly [string, number])[]): Map<string, number | null> {
  const ids = new Map<string, number | null>();
  for (const [text, id] of pairs) {
    const key = text.toLowerCase();
    ids.set(key, ids.has(key) && ids.get(key) !== id ? null : id);
  }
  return ids;
}
