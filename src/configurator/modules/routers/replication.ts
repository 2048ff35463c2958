import { setImmediate } from 'node:timers/promises';
import { batchesOf, pick } from '../../../contract/collections.ts';
import { LINK_VERSION } from '../../../contract/routers/link.ts';
import { itemsIn } from '../../../engine/configuration-changes.ts';
import { routingFeatures, usesOf } from '../../../engine/link/features.ts';
import type { Update } from '../../../engine/replication.ts';
import type { DirectoryUser } from '../../../engine/users/directory.ts';
import type { Database } from '../../platform/database/database.ts';
import { rowsWhere } from '../../platform/database/rows.ts';
import type { Exchange } from '../../platform/http/handler.ts';
import { openStream, writeTo } from '../../platform/http/open-stream.ts';
import { Refusal } from '../../platform/refusal.ts';
import { signingKeyIn } from '../access/index.ts';
import type { LiveNetwork } from '../network/index.ts';
import type { DirectoryChange, UserDirectory } from '../users/index.ts';
import { updateFor } from './change-update.ts';
import { incompatibility } from './compatibility.ts';
import { propertiesSentPlain, replicatedUserOf } from './plain-numbers.ts';

const USERS_AT_ONCE = 2000;

/** A router that is this many changes behind is dropped, and starts again from a snapshot. */
const LONGEST_BACKLOG = 10_000;

/** Users change in place while this runs. Such a change is sent afterwards too, and does no harm twice. */
function* updatesFor(change: DirectoryChange, plainIds: readonly number[]): Generator<Update> {
  const { originKey } = change;
  if ('put' in change) {
    for (const put of batchesOf(change.put, USERS_AT_ONCE))
      yield {
        type: 'people',
        originKey,
        put: put.map((user) => replicatedUserOf(user, plainIds)),
        removedIds: [],
      };
    if (change.removedIds.length > 0)
      yield { type: 'people', originKey, put: [], removedIds: change.removedIds };
    return;
  }
  const users: DirectoryUser[] = [];
  for (const user of change.userIndex?.all() ?? [])
    if (users.push(replicatedUserOf(user, plainIds)) === USERS_AT_ONCE)
      yield { type: 'fill', people: users.splice(0) };
  yield { type: 'fill', people: users };
  yield { type: 'swap', originKey };
}

async function accountsIn(db: Database): Promise<Update> {
  const rows = await rowsWhere(db, 'operator', 'role', ['DEVICE']);
  const tokens = await rowsWhere(db, 'apiToken', 'role', ['DEVICE']);
  return {
    type: 'accounts',
    accounts: rows.map((row) => pick(row, ['id', 'name', 'passwordHash'])),
    tokens: tokens.map((row) => pick(row, ['tokenHash', 'expiresAt'])),
  };
}

/** What a router says that it understands. */
interface Abilities {
  readonly version: number;
  readonly features: readonly string[];
}

/**
 * A snapshot, and then every change up to the first that the router would not understand. A change to the network
 * overtakes users, of whom there may be a million.
 */
export async function streamConfiguration(
  exchange: Exchange,
  network: LiveNetwork,
  directory: UserDirectory,
  { version, features }: Abilities,
): Promise<void> {
  const obstacle = incompatibility(network.configuration, features);
  if (obstacle !== undefined) throw new Refusal('invalid', obstacle);
  const { db, feed, vault } = exchange;
  const stream = openStream(exchange, 'application/x-ndjson', '\n');
  const { users: _users, registrations, ...configuration } = network.configuration;
  const uses = usesOf(routingFeatures(), (kind) => itemsIn(network.configuration, kind));
  const urgent: (Update | 'accounts' | 'end')[] = [
    {
      type: 'snapshot',
      version: Math.min(version, LINK_VERSION),
      needs: uses.map(({ feature }) => feature),
      configuration,
      registrations: registrations.all(),
      signingKey: signingKeyIn(vault),
    },
    'accounts',
  ];
  const plainIds = propertiesSentPlain(network.configuration, features);
  const bulky: Iterator<Update, unknown>[] = [...directory.byOrigin].map(([originKey, userIndex]) =>
    updatesFor({ originKey, userIndex }, plainIds),
  );
  bulky.push([{ type: 'ready' } as const].values());

  let wake = (): void => undefined;
  const noted = (): void => (urgent.length + bulky.length > LONGEST_BACKLOG ? void stream.destroy() : wake());
  const unsubscribers = [
    feed.subscribe((event) => {
      // The router then connects again, and is sent every user anew.
      if (propertiesSentPlain(network.configuration, features).join() !== plainIds.join()) urgent.push('end');
      const update = updateFor(event, version);
      if (update) urgent.push(update.needs?.some((feature) => !features.includes(feature)) ? 'end' : update);
      if (event.transitions.some(({ subject: { kind } }) => kind === 'operator' || kind === 'apiToken'))
        urgent.push('accounts');
      noted();
    }),
    directory.subscribe((change) => {
      bulky.push(updatesFor(change, plainIds));
      noted();
    }),
  ];
  stream.on('drain', () => wake()).on('close', () => wake());

  function next(): Update | 'accounts' | 'end' | undefined {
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
      if (update === 'end') break;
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
