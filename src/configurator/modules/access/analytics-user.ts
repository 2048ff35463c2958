import { lookup } from 'node:dns/promises';
import { isIP } from 'node:net';
import {
  allowedHostsOf,
  ANALYTICS_USER,
  analyticsSettings,
  listAnalyticsUsers,
  resetAnalytics,
  type AnalyticsSettings,
} from '../../../contract/administration/analytics.ts';
import { hashPassword } from '../../../credentials/passwords.ts';
import type { Change } from '../../platform/changes/change.ts';
import { rowsById, updateRow } from '../../platform/database/rows.ts';
import { handle, type Handler } from '../../platform/http/handler.ts';
import { readSettings, settingsHandlers, settingsStore } from '../../platform/resources/settings.ts';

const plain = settingsStore(analyticsSettings, [], { unmapped: ['password'] });

export const analyticsStore: typeof plain = {
  ...plain,
  read: async (db, ids) =>
    (await rowsById(db, 'analyticsSettings', ids)).map(({ passwordHash, ...fields }) => ({
      ...fields,
      hasPassword: passwordHash !== null,
    })),
  async save(change, edited, before) {
    await plain.save(change, edited, before);
    if (edited.password !== undefined)
      await updateRow(change.db, 'analyticsSettings', edited.id, {
        passwordHash: await hashPassword(edited.password),
      });
  },
};

export async function resetAnalyticsUser(change: Change): Promise<AnalyticsSettings> {
  const before = await readSettings(change.db, analyticsStore);
  change.changing(analyticsStore, before);
  await updateRow(change.db, 'analyticsSettings', before.id, {
    passwordHash: null,
    host1: '%',
    host2: '%',
    host3: '%',
  });
  return readSettings(change.db, analyticsStore);
}

function fits(pattern: string, address: string): boolean {
  const [first = '', ...pieces] = pattern.toLowerCase().split('%');
  const last = pieces.pop();
  if (last === undefined || !address.startsWith(first)) return address === first;
  let at = first.length;
  for (const piece of pieces) {
    at = address.indexOf(piece, at);
    if (at < 0) return false;
    at += piece.length;
  }
  return address.slice(at).endsWith(last);
}

/** A name is looked up forwards: whoever has an address can make its reverse entry say anything. */
export async function isAllowedHost(hosts: readonly string[], address: string): Promise<boolean> {
  if (hosts.some((pattern) => fits(pattern, address))) return true;
  const names = hosts.filter((name) => !name.includes('%') && isIP(name) === 0);
  const found = await Promise.all(names.map((name) => lookup(name, { all: true }).catch(() => [])));
  return found.flat().some((one) => one.address === address);
}

export const analyticsUserHandlers: Handler[] = [
  ...settingsHandlers(analyticsStore),
  handle(resetAnalytics, ({ change }) => change(resetAnalyticsUser)),
  handle(listAnalyticsUsers, async ({ db }) =>
    allowedHostsOf(await readSettings(db, analyticsStore)).map((host) => `'${ANALYTICS_USER}'@'${host}'`),
  ),
];
