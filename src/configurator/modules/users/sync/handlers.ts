import { setTimeout as delay } from 'node:timers/promises';
import type { syncLdapServer } from '../../../../contract/identity/ldap-server.ts';
import { quoted } from '../../../../contract/wording.ts';
import { getItem } from '../../../platform/changes/subject.ts';
import { handle, type Handler } from '../../../platform/http/handler.ts';
import { declineHandler } from '../held-removal.ts';
import type { LoadingNeeds } from '../needs.ts';
import type { DirectorySource } from './source.ts';
import { syncUsers } from './sync.ts';

/** Syncing now, and declining a removal that a sync has held. */
export function syncHandlers(
  needs: LoadingNeeds,
  source: DirectorySource,
  syncNow: typeof syncLdapServer,
): Handler[] {
  const { kind, store } = source;
  return [
    handle(syncNow, async (request) => {
      const { id, full: isFull = true, allowRemoving } = request.params;
      const { name } = await getItem(request.db, store, id);
      const origin = { kind, id };
      return request.actions.start(`Reading the users of ${quoted(name)}`, async (report) => {
        // A scheduled sync may be under way, which whoever asks for this one cannot know.
        while (needs.loader.isBusy(origin)) await delay(100);
        const release = needs.loader.claim(origin);
        const job = { id, isFull, allowRemoving, actor: request.actor, report };
        return syncUsers(needs, source, job).finally(release);
      });
    }),
    declineHandler(kind, store, ({ now }) => ({ removalDeclinedAt: now.toISOString() })),
  ];
}
