import { setImmediate } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { pick } from '../../../contract/collections.ts';
import { LINK_VERSION } from '../../../contract/routers/link.ts';
import { itemsIn } from '../../../engine/configuration-changes.ts';
import type { Configuration } from '../../../engine/configuration.ts';
import { routingFeatures, usesOf } from '../../../engine/link/features.ts';
import type { Update } from '../../../engine/replication.ts';
import type { Database } from '../../platform/database/database.ts';
import { rowsWhere } from '../../platform/database/rows.ts';
import type { Exchange } from '../../platform/http/handler.ts';
import { openStream, writeTo } from '../../platform/http/open-stream.ts';
import { Refusal } from '../../platform/refusal.ts';
import { signingKeyIn } from '../access/index.ts';
import type { LiveNetwork } from '../network/index.ts';
import type { UserDirectory } from '../users/index.ts';
import { updateFor } from './change-update.ts';
import { incompatibility } from './compatibility.ts';
import { propertiesSent, userUpdatesFor } from './user-updates.ts';

/** A router that is this many changes behind is dropped, and starts again from a snapshot. */
const LONGEST_BACKLOG = 10_000;

function snapshotOf(whole: Configuration, version: number, signingKey: string): Update {
  const { users: _users, registrations, ...configuration } = whole;
  return {
    type: 'snapshot',
    version: Math.min(version, LINK_VERSION),
    needs: usesOf(routingFeatures(), (kind) => itemsIn(whole, kind)).map(({ feature }) => feature),
    configuration,
    registrations: registrations.all(),
    signingKey,
  };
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
 *
 * A change to the properties that routing reads is sent as a new snapshot. The router puts that change and the users'
 * values in use together, and replaces its file. The stream stays open, since a router without one asks no web service.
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
  const urgent: (Update | 'accounts' | 'end')[] = [];
  let bulky: Iterator<Update, unknown>[] = [];
  let properties = propertiesSent(network.configuration, features);

  function queueSnapshot(): void {
    urgent.push(snapshotOf(network.configuration, version, signingKeyIn(vault)), 'accounts');
    bulky = [...directory.byOrigin].map(([originKey, userIndex]) =>
      userUpdatesFor({ originKey, userIndex }, properties),
    );
    bulky.push([{ type: 'ready' } as const].values());
  }
  queueSnapshot();

  let wake = (): void => undefined;
  const noted = (): void => (urgent.length + bulky.length > LONGEST_BACKLOG ? void stream.destroy() : wake());
  const unsubscribers = [
    feed.subscribe((event) => {
      const update = updateFor(event, version);
      const former = properties;
      if (update) properties = propertiesSent(network.configuration, features);
      if (update?.needs?.some((feature) => !features.includes(feature))) urgent.push('end');
      else if (!isDeepStrictEqual(properties, former)) queueSnapshot();
      else if (update) urgent.push(update);
      if (event.transitions.some(({ subject: { kind } }) => kind === 'operator' || kind === 'apiToken'))
        urgent.push('accounts');
      noted();
    }),
    directory.subscribe((change) => {
      bulky.push(userUpdatesFor(change, properties));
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
