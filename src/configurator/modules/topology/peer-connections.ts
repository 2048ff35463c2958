import { byId } from '../../../contract/collections.ts';
import type { FieldPath } from '../../../contract/problem.ts';
import {
  peerConnections,
  usualPortOf,
  type PeerConnection,
} from '../../../contract/topology/peer-connection.ts';
import { useOf } from '../../../contract/topology/state.ts';
import { quoted } from '../../../contract/wording.ts';
import type { Change } from '../../platform/changes/change.ts';
import { getItem } from '../../platform/changes/subject.ts';
import type { Database } from '../../platform/database/database.ts';
import { rowsById } from '../../platform/database/rows.ts';
import { invalid, Refusal } from '../../platform/refusal.ts';
import { createFrom, tableStore, updateItem, type StoreOf } from '../../platform/resources/store.ts';
import { leaveWindows } from '../maintenance/index.ts';
import { graderIn } from './quality.ts';
import { checkInterfaceIsOn } from './routing-interfaces.ts';
import { voipPeerStore } from './voip-peers.ts';

/** Stands for null in a column that takes none. */
const NO_PORT = 0;

const plain = tableStore(peerConnections, async ({ nodeId, routingInterfaceId, monitor, address }, db) => {
  if (monitor === 'SIP_OPTIONS' && address === '')
    throw invalid(['address'], 'Required for monitoring: it is where probes go.');
  if (monitor === 'REST')
    throw invalid(['monitor'], 'REST is for its node, which brings in the quality of its peer connections.');
  await checkInterfaceIsOn(db, nodeId, routingInterfaceId, ['routingInterfaceId']);
});

export const peerConnectionStore: StoreOf<typeof peerConnections> = {
  ...plain,

  async read(db, ids) {
    const rows = await rowsById(db, 'peerConnection', ids);
    const nodes = byId(await rowsById(db, 'node', ids && rows.map(({ nodeId }) => nodeId)));
    const qualityOf = await graderIn(db);
    return rows.map(({ quality, mos, asr, ...fields }) => ({
      ...fields,
      port: fields.port === NO_PORT ? null : fields.port,
      nodeName: nodes.get(fields.nodeId)?.name ?? '',
      isMonitored: fields.monitor !== 'NONE',
      quality: qualityOf({ quality, mos, asr }),
    }));
  },

  insert: (change, { transport, port = usualPortOf(transport), ...draft }) =>
    plain.insert(change, { ...draft, transport, port: port ?? NO_PORT }),

  save: (change, edited, before) =>
    plain.save(
      change,
      {
        ...edited,
        port: edited.port ?? NO_PORT,
        quality: useOf(edited.quality) as PeerConnection['quality'],
      },
      before,
    ),

  async beforeDelete(change, { id, name, isVirtual, adminState, operState }) {
    if (!isVirtual && operState !== 'PREDELETED' && adminState !== 'LOCKED') {
      throw new Refusal(
        'notLocked',
        `Peer connection ${quoted(name)} may be carrying calls. Lock it before you delete it.`,
      );
    }
    await leaveWindows(change, { kind: 'peerConnection', id });
    change.outdates('activeAlarm');
  },
};

/** Gives a peer connection a VoIP peer of its own, of the same type as the one it leaves. */
export async function detach(change: Change, id: number, name: string): Promise<PeerConnection> {
  const before = await getItem(change.db, peerConnectionStore, id);
  change.changing(peerConnectionStore, before);
  const [left] = before.voipPeerId === null ? [] : await voipPeerStore.read(change.db, [before.voipPeerId]);
  const peer = await createFrom(change, voipPeerStore, { name, deviceType: left?.deviceType });
  return updateItem(change, peerConnectionStore, id, { voipPeerId: peer.id });
}

/** With no node named, any will do. */
export async function checkPeerConnectionsAreOn(
  db: Database,
  nodeId: number | null,
  ids: readonly number[],
  path: FieldPath,
): Promise<void> {
  if (nodeId === null) return;
  const onOtherNode = (await rowsById(db, 'peerConnection', ids)).find((row) => row.nodeId !== nodeId);
  if (onOtherNode) throw invalid(path, `Peer connection ${quoted(onOtherNode.name)} is on another node.`);
}
