/** The handlers that are the same for every resource. */
import type { Named } from '../../../contract/collections.ts';
import type { ListQuery } from '../../../contract/list-query.ts';
import type { Filters } from '../../../contract/operation.ts';
import { refusalStatuses, type ItemResult, type MultiStatus } from '../../../contract/refusal.ts';
import type { ManyOperation } from '../../../contract/resource.ts';
import type { Locking } from '../../../contract/topology/lock.ts';
import type { Change } from '../changes/change.ts';
import { getItem, type Subject } from '../changes/subject.ts';
import { handle, type Exchange, type Handler } from '../http/handler.ts';
import { invalid, Refusal } from '../refusal.ts';
import { checkVersion } from './check-version.ts';
import { selected, type Accessors } from './listing.ts';
import { createItem, deleteItem, updateItem, type Store } from './store.ts';
import { versionOf } from './version.ts';

export async function withVersion<Item extends Named>(
  { reply }: Exchange,
  subject: Subject<Item>,
  item: Item,
): Promise<Item> {
  reply.header('etag', await versionOf(subject.item, item));
  return item;
}

/** A change to one item, refused if the request names a version that the item no longer has. */
export function changeItem<Result>(
  exchange: Exchange,
  subject: Subject,
  id: number,
  work: (change: Change) => Promise<Result>,
): Promise<Result> {
  const ifMatch = exchange.request.headers['if-match'];
  return exchange.change(async (change) => {
    if (ifMatch !== undefined)
      await checkVersion(change.db, subject, await getItem(change.db, subject, id), ifMatch);
    return work(change);
  });
}

export function resourceHandlers<Item extends Named, Draft, Changes extends object, Filter extends Filters>(
  store: Store<Item, Draft, Changes, Filter>,
  accessors?: Accessors<Item, keyof Filter & string>,
): Record<'list' | 'get' | 'create' | 'update' | 'remove', Handler> {
  return {
    list: handle(store.list, async ({ db, query }) => selected(await store.read(db), query, accessors)),
    get: handle(store.get, async (exchange) =>
      withVersion(exchange, store, await getItem(exchange.db, store, exchange.params.id)),
    ),
    create: handle(store.create, async (exchange) =>
      withVersion(
        exchange,
        store,
        await exchange.change((change) => createItem(change, store, exchange.body)),
      ),
    ),
    update: handle(store.update, async (exchange) => {
      const { params, body } = exchange;
      const item = await changeItem(exchange, store, params.id, (change) =>
        updateItem(change, store, params.id, body),
      );
      return withVersion(exchange, store, item);
    }),
    remove: handle(store.remove, async (exchange) => {
      const { id } = exchange.params;
      await changeItem(exchange, store, id, (change) => deleteItem(change, store, id));
    }),
  };
}

/** One change for each id, so that one refusal does not hold back the rest. */
async function forEachId(
  { change, query }: Exchange & { readonly query: ListQuery<'id'> },
  done: string,
  work: (change: Change, id: number) => Promise<unknown>,
): Promise<MultiStatus> {
  const [terms, ...more] = query.clauses;
  if (!terms || more.length > 0) throw invalid(['filter'], 'Name the items, as in ?filter=(id=1;2).');
  const results: ItemResult[] = [];
  for (const id of new Set(terms.map(({ value }) => Number(value)))) {
    try {
      await change((current) => work(current, id));
      results.push({ id, status: 200, description: done });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const blockers = error.details.blockers?.slice();
      results.push({ id, status: refusalStatuses[error.code], description: error.message, blockers });
    }
  }
  return { results };
}

export function removeManyHandler(operation: ManyOperation, store: Store): Handler {
  return handle(operation, (exchange) =>
    forEachId(exchange, 'Deleted.', (change, id) => deleteItem(change, store, id)),
  );
}

export function lockHandlers<Item extends Named, State>(
  { one, many }: Locking<Item, State>,
  store: Store<Item, unknown, { adminState?: State | undefined }>,
): Handler[] {
  return [
    handle(one, ({ change, params, body }) =>
      change((current) => updateItem(current, store, params.id, { adminState: body.lock })),
    ),
    handle(many, (request) =>
      forEachId(request, 'Done.', (change, id) =>
        updateItem(change, store, id, { adminState: request.body.lock }),
      ),
    ),
  ];
}
