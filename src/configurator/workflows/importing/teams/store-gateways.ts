import { idsOf, type Named } from '../../../../contract/collections.ts';
import { clipped, listed, quoted } from '../../../../contract/wording.ts';
import { peerConnectionStore, voipPeerStore } from '../../../modules/topology/index.ts';
import type { Change } from '../../../platform/changes/change.ts';
import { rowsWhere } from '../../../platform/database/rows.ts';
import { pacing } from '../../../platform/in-steps.ts';
import { freeName } from '../../../platform/resources/names.ts';
import { createFrom } from '../../../platform/resources/store.ts';
import { keyOfName } from './sections.ts';

const LONGEST_NAME = 110;

export interface StoredGateways {
  /** Each gateway's peer connection. */
  readonly ids: ReadonlyMap<string, number>;
  readonly warnings: readonly string[];
}

/** A peer connection that is there already may be carrying calls, so it is used as it is. */
export async function storeGateways(
  change: Change,
  node: Named,
  gateways: readonly string[],
): Promise<StoredGateways> {
  const { db } = change;
  const existing = await peerConnectionStore.read(
    db,
    idsOf(await rowsWhere(db, 'peerConnection', 'nodeId', [node.id])),
  );
  const pause = pacing();
  const ids = new Map<string, number>();
  const made: string[] = [];
  for (const gateway of gateways) {
    const name = clipped(gateway, LONGEST_NAME);
    const known =
      existing.find(({ address }) => keyOfName(address) === gateway) ??
      existing.find((one) => keyOfName(one.name) === name);
    if (known) {
      ids.set(gateway, known.id);
      continue;
    }
    const peer = await createFrom(change, voipPeerStore, {
      name: await freeName(db, 'voipPeer', name),
      deviceType: 'SIP_TRUNK',
    });
    const { id } = await createFrom(change, peerConnectionStore, {
      name,
      nodeId: node.id,
      voipPeerId: peer.id,
      address: gateway,
      transport: 'TLS',
    });
    ids.set(gateway, id);
    made.push(quoted(name));
    await pause();
  }
  const warning = `Check the port and transport of each new peer connection, which are set to 5061 and TLS: ${listed(made, 'and', 10)}.`;
  return { ids, warnings: made.length > 0 ? [warning] : [] };
}
