import { setTimeout as sleep } from 'node:timers/promises';
import { filterValues } from '../../../contract/list-query.ts';
import { nodes } from '../../../contract/topology/node.ts';
import { canBeSynced, syncNode, syncNodes } from '../../../contract/topology/sync.ts';
import { clipped, counted } from '../../../contract/wording.ts';
import { getItem } from '../../platform/changes/subject.ts';
import { handle, type Handler } from '../../platform/http/handler.ts';
import { inParallel } from '../../platform/in-parallel.ts';
import { INTERRUPTED } from '../../platform/jobs/actions.ts';
import { invalid } from '../../platform/refusal.ts';
import { withVersion } from '../../platform/resources/handlers.ts';
import { createItem } from '../../platform/resources/store.ts';
import { nodeStore } from '../topology/index.ts';
import { forgetRefusals } from './refused-accounts.ts';
import { checkCanBeSynced, syncDevice } from './sync.ts';

const SYNCING = 'Syncing nodes';
const AT_ONCE = 8;

/** A new node's answer waits this long for its first sync, which goes on if it takes longer. */
const FIRST_SYNC_WAIT_MS = 2000;

const createNodeHandler = handle(nodes.create, async (request) => {
  const created = await request.change((change) => createItem(change, nodeStore, request.body));
  if (created.monitor === 'REST') {
    const syncing = request.actions.inBackground(
      syncDevice(request, { ...request.actor, request: undefined }, created),
    );
    await Promise.race([syncing, sleep(FIRST_SYNC_WAIT_MS, undefined, { ref: false })]);
  }
  return withVersion(request, nodeStore, await getItem(request.db, nodeStore, created.id));
});

export const deviceHandlers: Handler[] = [
  createNodeHandler,

  handle(syncNode, async (request) => {
    const node = await getItem(request.db, nodeStore, request.params.id);
    checkCanBeSynced(node);
    await forgetRefusals(request, node);
    const fault = await syncDevice(request, request.actor, node);
    if (fault && node.monitor !== 'REST') throw invalid([], fault.message);
    return getItem(request.db, nodeStore, node.id);
  }),

  handle(syncNodes, async (request) => {
    const { db, actions, actor, query, stopping } = request;
    const named = await Promise.all(
      filterValues(query, 'id').map((id) => getItem(db, nodeStore, Number(id))),
    );
    named.forEach(checkCanBeSynced);
    const chosen =
      named.length > 0
        ? named
        : (await nodeStore.read(db)).filter((node) => canBeSynced(node) && node.monitor !== 'NONE');
    return actions.startAlone(SYNCING, async (report) => {
      const failures: string[] = [];
      let done = 0;
      await inParallel(chosen, AT_ONCE, async (node) => {
        if (stopping.aborted) throw invalid([], INTERRUPTED);
        await forgetRefusals(request, node);
        const fault = await syncDevice(request, actor, node);
        if (fault) failures.push(`${node.name}: ${fault.message}`);
        await report(++done / chosen.length);
      });
      const synced = `Synced ${counted(chosen.length - failures.length, 'node')}.`;
      if (failures.length > 0)
        throw invalid([], clipped(`${synced} ${failures.length} failed. ${failures.join(' ')}`, 2000));
      return synced;
    });
  }),
];
