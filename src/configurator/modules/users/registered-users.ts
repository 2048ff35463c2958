import { idsOf } from '../../../contract/collections.ts';
import {
  getRegisteredUser,
  listRegisteredUsers,
  registeredUser,
  registeredUserSettings,
  registrationSettings,
  reportRegistrations,
  type RegisteredUser,
  type RegistrationReport,
} from '../../../contract/identity/registration.ts';
import { applyChange, OBSERVED, type Change } from '../../platform/changes/change.ts';
import type { Storage } from '../../platform/changes/storage.ts';
import { getItem, type Subject } from '../../platform/changes/subject.ts';
import { deleteWhere, insertRow, rowsById, updateRow } from '../../platform/database/rows.ts';
import { handle, type Handler } from '../../platform/http/handler.ts';
import { invalid, within } from '../../platform/refusal.ts';
import { selected } from '../../platform/resources/listing.ts';
import { settingsHandlers, settingsStore } from '../../platform/resources/settings.ts';
import { checkReferences } from '../../platform/resources/store.ts';
import { checkPeerConnectionsAreOn } from '../topology/index.ts';

export const registeredUserSubject: Subject<RegisteredUser> = {
  kind: 'registeredUser',
  item: registeredUser,
  list: listRegisteredUsers,
  read: (db, ids) => rowsById(db, 'registeredUser', ids),
};

export const registeredUserSettingsStore = settingsStore(registeredUserSettings);

const plainSettings = settingsStore(registrationSettings, [], {
  links: { dialablePropertyIds: 'registrationProperty' },
});

export const registrationSettingsStore: typeof plainSettings = {
  ...plainSettings,
  save(change, edited, before) {
    if (edited.permissionPropertyId !== null && edited.dialablePropertyIds.length === 0)
      throw invalid(['dialablePropertyIds'], 'Say in which properties to find the user who registers.');
    return plainSettings.save(change, edited, before);
  },
};

async function noteRegistration(
  change: Change,
  { expiresSeconds, ...report }: RegistrationReport,
): Promise<void> {
  const { db, now } = change;
  await checkPeerConnectionsAreOn(db, report.nodeId, report.peerConnectionIds, ['peerConnectionIds']);
  const name = (report.host === '' ? report.user : `${report.user}@${report.host}`).toLowerCase();
  const known = await db
    .selectFrom('registeredUser')
    .selectAll()
    .where('name', '=', name)
    .where('nodeId', '=', report.nodeId)
    .executeTakeFirst();
  const row = { ...report, name, expiresAt: new Date(now.getTime() + expiresSeconds * 1000).toISOString() };
  if (known) {
    change.changing(registeredUserSubject, known);
    await (expiresSeconds > 0
      ? updateRow(db, 'registeredUser', known.id, row)
      : deleteWhere(db, 'registeredUser', 'id', known.id));
  } else if (expiresSeconds > 0)
    change.created(registeredUserSubject, await insertRow(db, 'registeredUser', row));
}

/** Routing ignores a registration from the moment that it ends. This only tidies up. */
export async function dropExpiredRegistrations(storage: Storage): Promise<void> {
  const ended = await storage.db
    .selectFrom('registeredUser')
    .select('id')
    .where('expiresAt', '<=', new Date().toISOString())
    .limit(2000)
    .execute();
  if (ended.length === 0) return;
  await applyChange(storage, OBSERVED, async (change) => {
    for (const registration of await registeredUserSubject.read(change.db, idsOf(ended))) {
      if (registration.expiresAt > change.now.toISOString()) continue;
      change.changing(registeredUserSubject, registration);
      await deleteWhere(change.db, 'registeredUser', 'id', registration.id);
    }
  });
}

export const registrationHandlers: Handler[] = [
  ...settingsHandlers(registeredUserSettingsStore),
  ...settingsHandlers(registrationSettingsStore),
  handle(listRegisteredUsers, async ({ db, query }) => {
    const current = await db
      .selectFrom('registeredUser')
      .selectAll()
      .where('expiresAt', '>', new Date().toISOString())
      .orderBy('id')
      .execute();
    return selected(current, query, { search: ({ name }) => name });
  }),
  handle(getRegisteredUser, ({ db, params }) => getItem(db, registeredUserSubject, params.id)),
  handle(reportRegistrations, (request) =>
    applyChange(request, OBSERVED, async (change) => {
      await checkReferences(change.db, reportRegistrations.body, request.body);
      for (const [index, report] of request.body.entries())
        await within([index], () => noteRegistration(change, report));
    }),
  ),
];
