import { groupBy, pick } from '../../../contract/collections.ts';
import { routerGroups, type RouterGroup } from '../../../contract/routers/router-group.ts';
import { routers } from '../../../contract/routers/router.ts';
import { quoted } from '../../../contract/wording.ts';
import type { WritableDatabase } from '../../platform/database/database.ts';
import { writeParts } from '../../platform/database/links.ts';
import { rowsWhere } from '../../platform/database/rows.ts';
import { invalid } from '../../platform/refusal.ts';
import { tableStore, type StoreOf } from '../../platform/resources/store.ts';
import { clearingFaultOf, setFault } from '../alarms/index.ts';
import { followingFaultKey } from './compatibility.ts';

const plain = tableStore(routers, undefined, { links: { nodes: 'routerNode' } });

export const routerStore: StoreOf<typeof routers> = {
  ...plain,
  beforeDelete(_, { name, isBuiltIn, state }) {
    if (isBuiltIn)
      throw invalid([], 'The built-in router cannot be deleted. Lock it to take it out of service.');
    if (state !== 'UNAVAILABLE')
      throw invalid([], `Router ${quoted(name)} is running, and would add itself again. Stop it first.`);
  },
  async afterDelete(change, router) {
    await clearingFaultOf('router')(change, router);
    await setFault(change, followingFaultKey(router.id), undefined, 'It was deleted.');
  },
};

const table = tableStore(routerGroups, undefined, { unmapped: ['sets'] });

async function writeSets(db: WritableDatabase, id: number, sets: RouterGroup['sets']): Promise<void> {
  const members = sets.flatMap(({ number, members }, setIndex) =>
    members.map((member) => ({ ...member, setIndex, setNumber: number ?? setIndex + 1 })),
  );
  if (new Set(members.map(({ routerId }) => routerId)).size < members.length)
    throw invalid(['sets'], 'A router can be in a group only once.');
  await writeParts(db, 'routerGroupMember', id, members);
}

export const routerGroupStore: StoreOf<typeof routerGroups> = {
  ...table,
  async read(db, ids) {
    const members = groupBy(
      await rowsWhere(db, 'routerGroupMember', 'ownerId', ids, 'position'),
      ({ ownerId }) => ownerId,
    );
    return (await table.read(db, ids)).map((group) => ({
      ...group,
      sets: [...groupBy(members.get(group.id) ?? [], ({ setIndex }) => setIndex).values()].map((own) => ({
        number: own[0]?.setNumber,
        members: own.map((member) => pick(member, ['routerId', 'priority'])),
      })),
    }));
  },
  async insert(change, draft) {
    const id = await table.insert(change, draft);
    await writeSets(change.db, id, draft.sets);
    return id;
  },
  async save(change, edited, before) {
    await table.save(change, edited, before);
    await writeSets(change.db, edited.id, edited.sets);
  },
};
