/** Applies the server's notices to what the console has read. */
import type { Query, QueryKey } from '@tanstack/react-query';
import type { z } from 'zod';
import { getOrCreate, groupBy, type Named } from '../../contract/collections.ts';
import type { Kind } from '../../contract/kinds.ts';
import { withLists } from '../../contract/list-edits.ts';
import { patched, patchedGroups, patchedInOrder, patchedRules, type Patch } from '../../contract/patch.ts';
import type { PolicyRule } from '../../contract/policies/policy-rule.ts';
import type { RoutingGroup } from '../../contract/routing/routing-group.ts';
import type { RoutingRule } from '../../contract/routing/routing-rule.ts';
import type { Notice } from '../../contract/system.ts';
import { ApiError } from './api-error.ts';
import { readReply } from './client.ts';
import { EDITING, listKey } from './queries.ts';
import { queryClient } from './query-client.ts';
import { PLAN } from './scope.ts';

/** However fast changes come, a query is asked again at most this often. */
const REFRESH_MS = 250;

/** These do not bear on how a call is routed. */
const kindsUnrelatedToRouting = new Set<Kind>([
  'activeAlarm',
  'alarmHistory',
  'journalEntry',
  'channel',
  'cluster',
  'operator',
  'call',
  'router',
]);

const outdated = new Set<Query>();
let timer: ReturnType<typeof setTimeout> | undefined;

/** An answer on its way may predate the change, so it is left to arrive and then asked for again. */
function refreshOutdated(): void {
  timer = undefined;
  if (outdated.size === 0) return;
  for (const query of outdated) {
    if (query.state.fetchStatus === 'fetching') continue;
    outdated.delete(query);
    void queryClient.invalidateQueries({ queryKey: query.queryKey, exact: true });
  }
  timer = setTimeout(refreshOutdated, REFRESH_MS);
}

function outdate(queryKey: QueryKey, predicate?: (query: Query) => boolean): void {
  for (const query of queryClient.getQueryCache().findAll({ queryKey, predicate })) outdated.add(query);
}

export function refreshAll(): Promise<void> {
  return queryClient.invalidateQueries({
    predicate: ({ queryKey }) => queryKey[0] !== EDITING && queryKey[0] !== 'capabilities',
  });
}

/** Asks again for what failed, now that the server is known to be there. */
export function retryFailed(): void {
  const isWorthRetrying = ({ state: { error }, queryKey }: Query): boolean =>
    error instanceof ApiError && (error.status === 0 || error.status >= 500) && queryKey[0] !== EDITING;
  void queryClient.refetchQueries({ type: 'active', predicate: isWorthRetrying }, { cancelRefetch: false });
}

function patchIn<Item>(notices: readonly Notice[], schema: z.ZodType<Item>): Patch<Item> {
  return new Map(
    notices.map(({ id = 0, item }) => [id, item === undefined ? undefined : readReply(schema, item)]),
  );
}

/** False if the list is not held, or is not the one that was edited. */
function patchEdited(kind: Kind, { id, item, lists }: NonNullable<Notice['edit']>): boolean {
  const query = queryClient.getQueryCache().find<Named[]>({ queryKey: listKey(kind) });
  const schema = query?.meta?.item as z.ZodType<Named> | undefined;
  const held = query?.state.error === null ? query.state.data : undefined;
  if (!schema || !held) return false;
  const edited = withLists(
    readReply(schema, item),
    lists,
    held.find((one) => one.id === id),
  );
  if (edited) queryClient.setQueryData(listKey(kind), patched(held, new Map([[id, edited]])));
  return edited !== undefined;
}

function patchList(kind: Kind, notices: readonly Notice[]): boolean {
  if (notices.some(({ edit }) => edit))
    return notices.every((notice) =>
      notice.edit ? patchEdited(kind, notice.edit) : patchList(kind, [notice]),
    );
  if (notices.some(({ id }) => id === undefined)) return false;
  const update = <List>(key: QueryKey, change: (list: List) => List): boolean =>
    // Patching a list whose last reading failed would pass it off as whole.
    queryClient.getQueryState(key)?.error === null &&
    queryClient.setQueryData<List>(key, (list) => list && change(list)) !== undefined;
  const table = listKey('routingGroup');
  if (kind === 'routingRule') {
    // Importing the rule's schema would put the parsers of prefixes and patterns into the first download.
    const group = queryClient.getQueryCache().find({ queryKey: table })?.meta?.item as
      z.ZodObject<{ rules: z.ZodDefault<z.ZodArray<z.ZodType<RoutingRule>>> }> | undefined;
    const rule = group?.shape.rules.unwrap().element;
    return (
      rule !== undefined &&
      update<RoutingGroup[]>(table, (list) => patchedRules(list, patchIn(notices, rule)))
    );
  }
  const query = queryClient.getQueryCache().find({ queryKey: listKey(kind) });
  const updateOwn = <Item>(change: (list: Item[], patch: Patch<Item>) => Item[]): boolean => {
    const schema = query?.meta?.item as z.ZodType<Item> | undefined;
    return (
      schema !== undefined && update<Item[]>(listKey(kind), (list) => change(list, patchIn(notices, schema)))
    );
  };
  if (kind === 'routingGroup') return updateOwn<RoutingGroup>(patchedGroups);
  return kind === 'policyRule' ? updateOwn<PolicyRule>(patchedInOrder) : updateOwn<Named>(patched);
}

/** For each list that is being read, the patches that its answer may be too old to have. */
const patchesDuringRead = new WeakMap<object, (() => boolean)[]>();

// They are applied again before anything is drawn, or a new alarm would vanish and then come back as newer still.
queryClient.getQueryCache().subscribe((event) => {
  if (event.type !== 'updated') return;
  const { action } = event;
  const isAnswer = action.type === 'success' && !action.manual;
  if (!isAnswer && action.type !== 'fetch') return;
  const patches = patchesDuringRead.get(event.query) ?? [];
  patchesDuringRead.delete(event.query);
  if (isAnswer) for (const patch of patches) patch();
});

function patchNowAndAfterRead(kind: Kind, notices: readonly Notice[]): boolean {
  const patch = (): boolean => patchList(kind, notices);
  const reading = queryClient
    .getQueryCache()
    .find({ queryKey: listKey(kind === 'routingRule' ? 'routingGroup' : kind), fetchStatus: 'fetching' });
  if (reading) getOrCreate(patchesDuringRead, reading, () => []).push(patch);
  return patch();
}

const batchedAlarms: Notice[] = [];
let batchTimer: ReturnType<typeof setTimeout> | undefined;

function applyAlarmBatch(): void {
  const notices = batchedAlarms.splice(0);
  batchTimer = notices.length > 0 ? setTimeout(applyAlarmBatch, REFRESH_MS) : undefined;
  apply(notices);
}

/** The first alarm after a pause shows at once. Those that follow it are batched, so that an alarm storm costs a few renders a second. */
export function applyNotices(notices: readonly Notice[]): void {
  const isAlarm = ({ kind }: Notice): boolean => kind === 'activeAlarm' || kind === 'alarmHistory';
  batchedAlarms.push(...notices.filter(isAlarm));
  if (batchTimer === undefined) applyAlarmBatch();
  apply(notices.filter((notice) => !isAlarm(notice)));
}

function apply(notices: readonly Notice[]): void {
  // A new group must be in place before its rules arrive.
  const byKind = [...groupBy(notices, ({ kind }) => kind)].sort(
    ([a], [b]) => Number(a === 'routingRule') - Number(b === 'routingRule'),
  );
  for (const [kind, ofKind] of byKind) {
    const isPatched = kind !== PLAN && patchNowAndAfterRead(kind, ofKind);
    outdate(
      [kind === 'routingRule' ? 'routingGroup' : kind],
      ({ queryKey, state }) => !isPatched || queryKey[1] !== 'all' || state.fetchStatus === 'fetching',
    );
    if (kind === PLAN || !kindsUnrelatedToRouting.has(kind)) outdate(['network']);
  }
  if (timer === undefined) refreshOutdated();
}
