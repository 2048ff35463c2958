import { setTimeout as delay } from 'node:timers/promises';
import { CONNECTED, syncLdapServer, testLdapServer } from '../../../../contract/identity/ldap-server.ts';
import { quoted } from '../../../../contract/wording.ts';
import { getItem } from '../../../platform/changes/subject.ts';
import { LdapFault } from '../../../platform/clients/ldap.ts';
import { handle, type Handler } from '../../../platform/http/handler.ts';
import { invalid } from '../../../platform/refusal.ts';
import { resourceHandlers } from '../../../platform/resources/handlers.ts';
import { declineHandler } from '../held-removal.ts';
import type { LoadingNeeds } from '../needs.ts';
import { attributesFound } from './reading.ts';
import { checkConnection, connectionOf, ldapServerStore } from './servers.ts';
import { syncUsers } from './sync.ts';

export function ldapHandlers(needs: LoadingNeeds): Handler[] {
  return [
    ...Object.values(resourceHandlers(ldapServerStore)),

    handle(testLdapServer, async (request) => {
      const { id, ...given } = request.body;
      checkConnection(given);
      const stored = id === undefined || given.password ? undefined : await connectionOf(request, id);
      const isSamePlace =
        stored?.host === given.host && stored.port === given.port && stored.usesTls === given.usesTls;
      try {
        const names = await attributesFound({
          ...given,
          trust: request.trust,
          password: isSamePlace ? stored.password : given.password,
        });
        return { connectionStatus: CONNECTED, attributes: names.map((name) => ({ name })) };
      } catch (error) {
        throw error instanceof LdapFault ? invalid([], error.message) : error;
      }
    }),

    handle(syncLdapServer, async (request) => {
      const { id, full: isFull = true, allowRemoving } = request.params;
      const { name } = await getItem(request.db, ldapServerStore, id);
      const origin = { kind: 'ldapServer', id } as const;
      return request.actions.start(`Reading the users of ${quoted(name)}`, async (report) => {
        // A scheduled sync may be under way, which whoever asks for this one cannot know.
        while (needs.loader.isBusy(origin)) await delay(100);
        const release = needs.loader.claim(origin);
        return syncUsers(needs, { id, isFull, allowRemoving, actor: request.actor, report }).finally(release);
      });
    }),

    declineHandler('ldapServer', ldapServerStore, ({ now }) => ({ removalDeclinedAt: now.toISOString() })),
  ];
}
