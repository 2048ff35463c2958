import { setImmediate } from 'node:timers/promises';
import { batchesOf, pick } from '../../../contract/collections.ts';
import { kindFacts } from '../../../contract/kinds.ts';
import type { Update } from '../../../engine/replication.ts';
import type { DirectoryUser } from '../../../engine/users/directory.ts';
import type { Database } from '../../platform/database/database.ts';
import { rowsWhere } from '../../platform/database/rows.ts';
import type { Exchange } from '../../platform/http/handler.ts';
import { openStream, writeTo } from '../../platform/http/open-stream.ts';
import { changesIn, type LiveNetwork } from '../network/index.ts';
import type { DirectoryChange, UserDirectory } from '../users/index.ts';

const USERS_AT_ONCE = 2000;

/** A router that is this many changes behind is dropped, and starts again from a snapshot. */
const LONGEST_BACKLOG = 10_000;

function replicatedUserOf({ id, name, values }: DirectoryUser): DirectoryUser {
  return { id, name, values };
}

/** Users change in place while this runs. Such a change is sent afterwards too, and does no harm twice. */
function* updatesFor(change: DirectoryChange): Generator<Update> {
  const { originKey } = change;
  if ('put' in change) {
    for (const put of batchesOf(change.put, USERS_AT_ONCE))
      yield { type: 'people', originKey, put: put.map(replicatedUserOf), removedIds: [] };
    if (change.removedIds.length > 0)
      yield { type: 'people', originKey, put: [], removedIds: change.removedIds };
    return;
  }
  const users: DirectoryUser[] = [];
  for (const user of change.userIndex?.all() ?? [])
    if (users.push(replicatedUserOf(user)) === USERS_AT_ONCE) yield { type: 'fill', people: users.splice(0) };
  yield { type: 'fill', people: users };
  yield { type: 'swap', originKey };
}

async function accountsIn(db: Database): Promise<Update> {
  const rows = await rowsWhere(db, 'operator', 'role', ['DEVICE']);
  return { type: 'accounts', accounts: rows.map((row) => pick(row, ['id', 'name', 'passwordHash'])) };
}

/** A snapshot, and then every change. A change to the network overtakes users, of whom there may be a million. */
export async function streamConfiguration(
  exchange: Exchange,
  network: LiveNetwork,
  directory: UserDirectory,
): Promise<void> {
  const { db, feed, vault } = exchange;
  const stream = openStream(exchange, 'application/x-ndjson', '\n');
  const { users: _users, registrations, ...configuration } = network.configuration;
  const urgent: (Update | 'accounts')[] = [
    {
      type: 'snapshot',
      configuration,
      registrations: registrations.all(),
      signingKey: vault.keyFor('paths'),
    },
    'accounts',
  ];
  const bulky: Iterator<Update, unknown>[] = [...directory.byOrigin].map(([originKey, userIndex]) =>
    updatesFor({ originKey, userIndex }),
  );
  bulky.push([{ type: 'ready' } as const].values());

  let wake = (): void => undefined;
  const noted = (): void => (urgent.length + bulky.length > LONGEST_BACKLOG ? void stream.destroy() : wake());
  const unsubscribers = [
    feed.subscribe((event) => {
      const changes = changesIn(event).filter(({ kind }) => kindFacts(kind).replicated);
      if (changes.length > 0) urgent.push({ type: 'changes', changes });
      if (event.transitions.some(({ subject }) => subject.kind === 'operator')) urgent.push('accounts');
      noted();
    }),
    directory.subscribe((change) => {
      bulky.push(updatesFor(change));
      noted();
    }),
  ];
  stream.on('drain', () => wake()).on('close', () => wake());

  function next(): Update | 'accounts' | undefined {
    while (urgent.length === 0 && bulky[0]) {
      const step = bulky[0].next();
      if (!step.done) return step.value;
      bulky.shift();
    }
    return urgent.shift();
  }

  try {
    while (!stream.destroyed && !stream.writableEnded) {
      const update = stream.writableNeedDrain ? undefined : next();
      if (update === undefined) await new Promise<void>((resolve) => (wake = resolve));
      else {
        writeTo(stream, `${JSON.stringify(update === 'accounts' ? await accountsIn(db) : update)}\n`);
        await setImmediate();
      }
    }
  } finally {
    for (const unsubscribe of unsubscribers) unsubscribe();
    stream.end();
  }
}
