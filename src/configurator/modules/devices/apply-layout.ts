/** Makes a node's routing interfaces and peer connections those of its device. It keeps their ids, and deletes nothing. */
import { idsOf, omit, pick, type Named } from '../../../contract/collections.ts';
import { peerConnections, type PeerConnection } from '../../../contract/topology/peer-connection.ts';
import type { RoutingInterface } from '../../../contract/topology/routing-interface.ts';
import { clipped, unusedName } from '../../../contract/wording.ts';
import type { Change } from '../../platform/changes/change.ts';
import type { Subject } from '../../platform/changes/subject.ts';
import type { OriginRow } from '../../platform/database/administration-tables.ts';
import { deleteWhere, insertRow, insertRows, rowsWhere, updateRow } from '../../platform/database/rows.ts';
import { freeName } from '../../platform/resources/names.ts';
import { observe } from '../../platform/resources/observe.ts';
import { createFrom } from '../../platform/resources/store.ts';
import {
  changingConnectionsOf,
  peerConnectionStore,
  routingInterfaceStore,
  voipPeerStore,
} from '../topology/index.ts';
import { rowKey, type DeviceLayout, type DeviceRow } from './layout.ts';

type Part = RoutingInterface | PeerConnection;

interface Matching<Item, Wanted> {
  readonly pairs: readonly {
    readonly wanted: Wanted;
    readonly item: Item | undefined;
    readonly origin: OriginRow | undefined;
  }[];
  readonly gone: readonly Item[];
}

/** By the name on the device, then by the row's index, which is a rename, and then one made by hand with that name. */
function matched<Item extends Part, Wanted extends DeviceRow>(
  items: readonly Item[],
  origins: readonly OriginRow[],
  wanted: readonly Wanted[],
  tables: ReadonlySet<string>,
): Matching<Item, Wanted> {
  const originOf = new Map(origins.map((origin) => [origin.itemId, origin]));
  const free = new Set(items);
  const found = new Map<Wanted, Item>();
  const tests: ((place: DeviceRow, origin: OriginRow | undefined, item: Item) => boolean)[] = [
    (place, origin) => origin?.table === place.table && origin.name === place.name,
    (place, origin, item) =>
      origin?.table === place.table && origin.index === place.index && item.operState !== 'PREDELETED',
    (place, origin, item) => !origin && item.name === place.name,
  ];
  for (const fits of tests) {
    for (const place of wanted) {
      const item = found.has(place)
        ? undefined
        : [...free].find((one) => fits(place, originOf.get(one.id), one));
      if (!item) continue;
      found.set(place, item);
      free.delete(item);
    }
  }
  return {
    pairs: wanted.map((place) => ({
      wanted: place,
      item: found.get(place),
      origin: originOf.get(found.get(place)?.id ?? 0),
    })),
    gone: [...free].filter(({ id }) => tables.has(originOf.get(id)?.table ?? '')),
  };
}

interface Parts<Item extends Part, Wanted> {
  readonly store: Subject<Item>;
  readonly originTable: 'interfaceOrigin' | 'trunkOrigin';
  readonly wanted: readonly Wanted[];
  readonly columnsOf: (wanted: Wanted) => object;
  readonly insert: (wanted: Wanted, name: string) => Promise<number>;
}

/** Gives the id of each by its `rowKey`. A name that was changed in Trunkline stays until the device's changes. */
async function follow<Item extends Part, Wanted extends DeviceRow>(
  change: Change,
  nodeId: number,
  tables: ReadonlySet<string>,
  parts: Parts<Item, Wanted>,
): Promise<Map<string, number>> {
  const { db } = change;
  const { store, originTable, columnsOf, insert } = parts;
  const table = originTable === 'trunkOrigin' ? 'peerConnection' : 'routingInterface';
  const ids = idsOf(await rowsWhere(db, table, 'nodeId', [nodeId]));
  const items = await store.read(db, ids);
  const { pairs, gone } = matched(
    items,
    await rowsWhere(db, originTable, 'itemId', ids),
    parts.wanted,
    tables,
  );
  const names = new Map(items.map(({ id, name }) => [id, { name }]));
  const byRow = new Map<string, number>();

  for (const { wanted, item, origin } of pairs) {
    names.delete(item?.id ?? 0);
    const name =
      item && origin?.name === wanted.name ? item.name : unusedName(wanted.name, [...names.values()]);
    const id = item?.id ?? (await insert(wanted, name));
    if (item) change.changing(store, item);
    else change.created(store, id);
    await updateRow(db, table, id, {
      ...columnsOf(wanted),
      name,
      ...(item?.operState === 'PREDELETED' && { operState: 'AVAILABLE' }),
    });
    await deleteWhere(db, originTable, 'itemId', id);
    await insertRows(db, originTable, [{ ...pick(wanted, ['table', 'index', 'name']), itemId: id }]);
    names.set(id, { name });
    byRow.set(rowKey(wanted), id);
  }
  for (const { id } of gone) await observe(change, store, id, { operState: 'PREDELETED' });
  return byRow;
}

/** Gives the id of each trunk's peer connection, by its `rowKey`. */
export async function applyLayout(
  change: Change,
  node: Named,
  { interfaces, trunks, tables }: DeviceLayout,
): Promise<Map<string, number>> {
  const { db } = change;
  const nodeId = node.id;
  await changingConnectionsOf(change, nodeId);
  const interfaceIds = await follow(change, nodeId, tables, {
    store: routingInterfaceStore,
    originTable: 'interfaceOrigin',
    wanted: interfaces,
    // Without the table of addresses, the one that is known is better than a guess.
    columnsOf: ({ fields }) => (tables.has('interfacetable') ? fields : omit(fields, ['address'])),
    insert: ({ fields }, name) =>
      insertRow(db, 'routingInterface', { ...fields, name, nodeId, sourceAddresses: [] }),
  });
  const idsByName = new Map(interfaces.map((one) => [one.name, interfaceIds.get(rowKey(one))]));
  return follow(change, nodeId, tables, {
    store: peerConnectionStore,
    originTable: 'trunkOrigin',
    wanted: trunks,
    columnsOf: ({ farEnd, interfaceName = '' }) => ({
      ...farEnd,
      routingInterfaceId: idsByName.get(interfaceName),
      isVirtual: false,
    }),
    async insert({ peerType }, name) {
      const isTaken = (await rowsWhere(db, 'voipPeer', 'name', [name])).length > 0;
      const peerName = await freeName(
        db,
        'voipPeer',
        isTaken ? clipped(`${name} (${node.name})`, 110) : name,
      );
      const peer = await createFrom(change, voipPeerStore, { name: peerName, deviceType: peerType });
      return peerConnectionStore.insert(
        change,
        peerConnections.draft.parse({ name, nodeId, voipPeerId: peer.id }),
      );
    },
  });
}
