/** Stores a Mediant's node, trunks and routing. */
import { createHash } from 'node:crypto';
import { idsOf, isSameValue, pick } from '../../../../contract/collections.ts';
import type { Node } from '../../../../contract/topology/node.ts';
import type { PeerConnection } from '../../../../contract/topology/peer-connection.ts';
import { clipped, listed, quoted } from '../../../../contract/wording.ts';
import {
  applyFile,
  createNodeFor,
  layoutIn,
  layoutOfDevice,
  serialNumberIn,
} from '../../../modules/devices/index.ts';
import { normalizationGroupStore } from '../../../modules/routing/index.ts';
import { nodeStore, peerConnectionStore } from '../../../modules/topology/index.ts';
import type { Change } from '../../../platform/changes/change.ts';
import { getItem } from '../../../platform/changes/subject.ts';
import { rowsWhere } from '../../../platform/database/rows.ts';
import { invalid } from '../../../platform/refusal.ts';
import { ImportedItems } from '../imported-items.ts';
import type { Imported } from '../source.ts';
import { Device, REPORTED_TABLES } from './device.ts';
import type { PlannedRule } from './planned-rules.ts';
import { draftOf, type Ids } from './rule-drafts.ts';
import { storeInbound } from './store-inbound.ts';
import { translate } from './translate.ts';

/** The node with this id, or else one with the file's serial number or this name, or else a new one. */
export interface WantedNode extends Partial<Pick<Node, 'x' | 'y'>> {
  readonly name?: string | undefined;
  readonly nodeId?: number | undefined;
}

async function findNode(
  { db }: Change,
  nodeId: number | undefined,
  name: string,
  serialNumber: string,
): Promise<Node | undefined> {
  const [row] = [
    ...(serialNumber === '' ? [] : await rowsWhere(db, 'node', 'serialNumber', [serialNumber])),
    ...(await rowsWhere(db, 'node', 'name', [name])),
  ];
  const id = nodeId ?? row?.id;
  const node = id === undefined ? undefined : await getItem(db, nodeStore, id);
  if (node?.productType === 'THIRD_PARTY')
    throw invalid([], `Node ${quoted(node.name)} is not a Mediant. Choose another node or name.`);
  return node;
}

async function trunksOf({ db }: Change, nodeId: number): Promise<PeerConnection[]> {
  return peerConnectionStore.read(db, idsOf(await rowsWhere(db, 'peerConnection', 'nodeId', [nodeId])));
}

function movedTrunkWarnings(before: readonly PeerConnection[], after: readonly PeerConnection[]): string[] {
  const endOf = (trunk: PeerConnection): unknown =>
    pick(trunk, ['address', 'port', 'transport', 'routingInterfaceId', 'operState']);
  const moved = before.filter((one) =>
    after.some((other) => other.id === one.id && !isSameValue(endOf(one), endOf(other))),
  );
  const names = listed(
    moved.map(({ name }) => quoted(name)),
    'and',
    5,
  );
  return moved.length > 0
    ? [`The file moves or drops ${names}. That applies at once, even while the group is locked.`]
    : [];
}

/** Stores the peer connections to bare addresses and the normalization groups that the rules use. */
async function storeUsed(
  items: ImportedItems,
  node: Node,
  rules: readonly PlannedRule[],
  known: Ids['trunks'],
): Promise<Ids> {
  const trunks = new Map(known);
  const groups = new Map<string, number>();
  for (const { exit, source, destination } of rules.flatMap(({ sets }) => sets.flat())) {
    if (exit.type === 'address' && !trunks.has(exit.key)) {
      const { farEnd } = exit;
      const name = `${clipped(farEnd.address, 100)}:${farEnd.port}`;
      trunks.set(
        exit.key,
        (await items.put(peerConnectionStore, exit.key, { ...farEnd, name, nodeId: node.id })).id,
      );
    }
    for (const group of [source, destination]) {
      if (!group || groups.has(group.key)) continue;
      // A key can list hundreds of rows.
      const { id } = await items.put(
        normalizationGroupStore,
        createHash('sha256').update(group.key).digest('base64url'),
        {
          name: `${clipped(node.name, 40)}: ${group.name}`,
          firstMatch: group.firstMatch,
          rules: [...group.rules],
        },
      );
      groups.set(group.key, id);
    }
  }
  return { nodeId: node.id, trunks, groups };
}

export async function importMediant(
  change: Change,
  bytes: Uint8Array,
  wanted: WantedNode,
): Promise<Imported & { node: Node }> {
  const bare = layoutIn(bytes);
  const device = new Device(bytes, bare);
  const { rules, inbound, warnings } = translate(device);

  const serialNumber = serialNumberIn(bare);
  const name = wanted.name ?? clipped(`Mediant ${serialNumber}`.trim(), 100);
  const found = await findNode(change, wanted.nodeId, name, serialNumber);
  const layout = found ? layoutOfDevice(bytes, found) : bare;
  const node = found ?? (await createNodeFor(change, { ...wanted, name }, layout));
  const earlier = await trunksOf(change, node.id);
  const trunks = await applyFile(change, node, layout);
  const moved = movedTrunkWarnings(earlier, await trunksOf(change, node.id));

  const items = await ImportedItems.open(change, `mediant-${node.id}`);
  const { report } = device;
  const normalized = await storeInbound(change, items, {
    inbound,
    report,
    trunks,
    earlierIds: new Set(idsOf(earlier)),
  });
  const ids = await storeUsed(items, node, rules, trunks);
  const drafts = rules.map((rule) => ({ key: rule.key, draft: draftOf(rule, ids) }));
  const group = drafts.length > 0 ? await items.putRules(`${node.name} routing`, drafts) : undefined;
  const kept = await items.removeRest();
  return {
    node: await getItem(change.db, nodeStore, node.id),
    groupId: group?.id,
    rows: REPORTED_TABLES.flatMap((table) => device.rows(table)).map((row) => report.of(row)),
    warnings: [...layout.warnings, ...warnings, ...moved, ...normalized, ...kept],
  };
}
