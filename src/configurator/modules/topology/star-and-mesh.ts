import { batchesOf } from '../../../contract/collections.ts';
import { MOST_BUILT_CONNECTIONS, type Ends } from '../../../contract/topology/connection.ts';
import { counted } from '../../../contract/wording.ts';
import { atMost, type PlanInput } from '../../../engine/connection-plan.ts';
import type { Database } from '../../platform/database/database.ts';
import type { Exchange } from '../../platform/http/handler.ts';
import { invalid } from '../../platform/refusal.ts';
import { createFrom } from '../../platform/resources/store.ts';
import { connectionStore, duplicateOf } from './connections.ts';
import { nodeStore } from './nodes.ts';
import { routingInterfaceStore } from './routing-interfaces.ts';

const BATCH = 100;

async function readPlanInput(db: Database): Promise<PlanInput> {
  return {
    nodes: await nodeStore.read(db),
    routingInterfaces: await routingInterfaceStore.read(db),
    connections: await connectionStore.read(db),
  };
}

/** Starts an action that adds the planned connections. One that has appeared meanwhile is left out. */
export async function buildConnections(
  { db, actions, change }: Exchange,
  shape: 'star' | 'mesh',
  plan: (wiring: PlanInput) => Iterable<Ends>,
): Promise<{ id: number }> {
  const planned = atMost(MOST_BUILT_CONNECTIONS + 1, plan(await readPlanInput(db)));
  if (planned.length > MOST_BUILT_CONNECTIONS) {
    throw invalid(
      [],
      `This ${shape} would add more than ${counted(MOST_BUILT_CONNECTIONS, 'connection')}. Choose fewer nodes.`,
    );
  }
  const summary = (count: number): string => `Added ${counted(count, 'connection')} for a ${shape}`;
  return actions.start(`Adding ${counted(planned.length, 'connection')}`, async (report) => {
    let added = 0;
    const batches = batchesOf(planned, BATCH);
    for (const [index, batch] of batches.entries()) {
      added += await change(async (current) => {
        let count = 0;
        for (const ends of batch) {
          if (await duplicateOf(current.db, ends)) continue;
          await createFrom(current, connectionStore, { directions: [ends] });
          current.headline = { action: `CREATE_${shape.toUpperCase()}`, description: summary(++count) };
        }
        return count;
      });
      await report((index + 1) / batches.length);
    }
    return `${summary(added)}.`;
  });
}
