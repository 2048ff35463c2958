import { byId, idsOf, pick } from '../../../contract/collections.ts';
import {
  connectionNameFor,
  connections,
  endsOf,
  reversed,
  type Connection,
  type ConnectionDraft,
  type Ends,
} from '../../../contract/topology/connection.ts';
import { useOf, type OperState } from '../../../contract/topology/state.ts';
import { quoted } from '../../../contract/wording.ts';
import { joinTheSame } from '../../../engine/connection-plan.ts';
import type { Change } from '../../platform/changes/change.ts';
import type { Database } from '../../platform/database/database.ts';
import { insertRow, rowsById, updateRow, type Row } from '../../platform/database/rows.ts';
import { invalid, Refusal } from '../../platform/refusal.ts';
import { freeName } from '../../platform/resources/names.ts';
import type { StoreOf } from '../../platform/resources/store.ts';
import { graderIn, type Grader } from './quality.ts';
import { checkInterfaceIsOn } from './routing-interfaces.ts';

export const connectionStore: StoreOf<typeof connections> = {
  ...connections,

  async read(db, ids) {
    const qualityOf = await graderIn(db);
    const stateOf = await statesIn(db);
    return (await rowsById(db, 'connection', ids)).map((row) => connectionOf(row, qualityOf, stateOf(row)));
  },

  async insert({ db }, { directions, ...fields }) {
    const ends = await checkedEnds(db, directions);
    const [source, destination] = (
      await Promise.all([ends.sourceNodeId, ends.destinationNodeId].map((id) => rowsById(db, 'node', [id])))
    ).flat();
    const wish = connectionNameFor([source, destination].map((node) => node?.name ?? ''));
    const isThirdParty = [source, destination].some((node) => node?.productType === 'THIRD_PARTY');
    return insertRow(db, 'connection', {
      ...fields,
      ...ends,
      name: fields.name ?? (await freeName(db, 'connection', wish)),
      type: fields.type ?? (isThirdParty ? 'NODE_TO_THIRD_PARTY' : 'REGULAR'),
    });
  },

  save: ({ db }, { id, name, weight, adminState, quality }) =>
    updateRow(db, 'connection', id, { name, weight, adminState, quality: useOf(quality) }),
};

interface State {
  readonly operState: OperState;
  readonly isMonitored: boolean;
}

/** A connection is not probed. It is as available as the nodes and the interfaces that it joins. */
async function statesIn(db: Database): Promise<(ends: Ends) => State> {
  const down = byId(
    await db.selectFrom('node').select('id').where('status', 'in', ['UNAVAILABLE', 'UNROUTABLE']).execute(),
  );
  const gone = byId(
    await db.selectFrom('routingInterface').select('id').where('operState', '=', 'PREDELETED').execute(),
  );
  const unmonitored = byId(await db.selectFrom('node').select('id').where('monitor', '=', 'NONE').execute());
  const operStateOf = (ends: Ends): OperState => {
    if (gone.has(ends.sourceInterfaceId ?? 0) || gone.has(ends.destinationInterfaceId ?? 0))
      return 'PREDELETED';
    return down.has(ends.sourceNodeId) || down.has(ends.destinationNodeId) ? 'NOT_AVAILABLE' : 'AVAILABLE';
  };
  return (ends) => ({
    operState: operStateOf(ends),
    isMonitored: !unmonitored.has(ends.sourceNodeId) && !unmonitored.has(ends.destinationNodeId),
  });
}

/** Call it before the state of a node or of its interfaces changes, since that of its connections follows. */
export async function changingConnectionsOf(change: Change, nodeId: number): Promise<void> {
  const own = await change.db
    .selectFrom('connection')
    .select('id')
    .where((row) => row.or({ sourceNodeId: nodeId, destinationNodeId: nodeId }))
    .execute();
  for (const connection of await connectionStore.read(change.db, idsOf(own)))
    change.changing(connectionStore, connection);
}

function connectionOf(
  row: Row<'connection'>,
  qualityOf: Grader,
  { operState, isMonitored }: State,
): Connection {
  const ends = pick(row, [
    'sourceNodeId',
    'destinationNodeId',
    'sourceInterfaceId',
    'destinationInterfaceId',
  ]);
  const quality = qualityOf(row);
  return {
    ...pick(row, ['id', 'name', 'weight', 'adminState', 'quality', 'type', 'recentCalls']),
    isMonitored,
    result: quality.result,
    directions: [ends, reversed(ends)].map((direction) => ({
      ...direction,
      operState,
      quality,
    })),
  };
}

async function checkedEnds(db: Database, directions: ConnectionDraft['directions']): Promise<Ends> {
  const ends = endsOf({ directions });
  const { sourceNodeId, destinationNodeId } = ends;
  if (sourceNodeId === destinationNodeId) {
    throw invalid(['directions', 0, 'destinationNodeId'], 'A node cannot be connected to itself.');
  }
  if (directions[1] && !joinTheSame(ends, directions[1])) {
    throw invalid(['directions', 1], 'Must join the same two ends as the first entry, the other way round.');
  }
  await checkInterfaceIsOn(db, sourceNodeId, ends.sourceInterfaceId, ['directions', 0, 'sourceInterfaceId']);
  await checkInterfaceIsOn(db, destinationNodeId, ends.destinationInterfaceId, [
    'directions',
    0,
    'destinationInterfaceId',
  ]);
  const twin = await duplicateOf(db, ends);
  if (!twin) return ends;
  throw new Refusal('duplicate', `These two are already joined by connection ${quoted(twin.name)}.`, {
    blockers: [{ kind: 'connection', id: twin.id, name: twin.name }],
  });
}

export async function duplicateOf(db: Database, ends: Ends): Promise<Row<'connection'> | undefined> {
  const pair = [ends.sourceNodeId, ends.destinationNodeId];
  const between = await db
    .selectFrom('connection')
    .selectAll()
    .where('sourceNodeId', 'in', pair)
    .where('destinationNodeId', 'in', pair)
    .execute();
  return between.find((other) => joinTheSame(ends, other));
}
