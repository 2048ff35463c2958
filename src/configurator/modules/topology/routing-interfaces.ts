import { pick } from '../../../contract/collections.ts';
import type { FieldPath } from '../../../contract/problem.ts';
import {
  listenersOf,
  routingInterfaces,
  type RoutingInterfaceDraft,
} from '../../../contract/topology/routing-interface.ts';
import { quoted } from '../../../contract/wording.ts';
import type { Database } from '../../platform/database/database.ts';
import { rowsById } from '../../platform/database/rows.ts';
import { invalid, Refusal } from '../../platform/refusal.ts';
import { tableStore, type StoreOf } from '../../platform/resources/store.ts';

export const routingInterfaceStore: StoreOf<typeof routingInterfaces> = {
  ...tableStore(routingInterfaces, checkListeners),

  async beforeDelete({ db }, { name, nodeId, operState }) {
    const [node] = await rowsById(db, 'node', [nodeId]);
    if (node?.productType === 'THIRD_PARTY' || operState === 'PREDELETED') return;
    throw invalid(
      [],
      `Routing interface ${quoted(name)} is part of its device. Only one of a third-party node, or one that is gone from its device, can be deleted.`,
    );
  },
};

async function checkListeners(draft: RoutingInterfaceDraft, db: Database, ownId = 0): Promise<void> {
  if (listenersOf(draft).length === 0)
    throw invalid(['udpPort'], 'Give a port for at least one of UDP, TCP and TLS.');
  const twin = await db
    .selectFrom('routingInterface')
    .select(['id', 'name'])
    .where((row) => row.and(pick(draft, ['address', 'udpPort', 'tcpPort', 'tlsPort'])))
    .where('id', '<>', ownId)
    .executeTakeFirst();
  if (!twin) return;
  throw new Refusal(
    'duplicate',
    `Routing interface ${quoted(twin.name)} already has this address and these ports.`,
    {
      path: ['address'],
      blockers: [{ kind: 'routingInterface', ...twin }],
    },
  );
}

export async function checkInterfaceIsOn(
  db: Database,
  nodeId: number,
  interfaceId: number | null,
  path: FieldPath,
): Promise<void> {
  const [found] = interfaceId === null ? [] : await rowsById(db, 'routingInterface', [interfaceId]);
  if (found && found.nodeId !== nodeId)
    throw invalid(path, `Routing interface ${quoted(found.name)} is on another node.`);
}
