import { CONNECTED, syncLdapServer, testLdapServer } from '../../../../contract/identity/ldap-server.ts';
import { LdapFault } from '../../../platform/clients/ldap.ts';
import { isSamePlace } from '../../../platform/clients/same-place.ts';
import { handle, type Handler } from '../../../platform/http/handler.ts';
import { invalid } from '../../../platform/refusal.ts';
import { resourceHandlers } from '../../../platform/resources/handlers.ts';
import type { LoadingNeeds } from '../needs.ts';
import { syncHandlers } from '../sync/handlers.ts';
import { attributesFound } from './reading.ts';
import { checkConnection, connectionOf, ldapServerStore } from './servers.ts';
import { ldapSource } from './source.ts';

export function ldapHandlers(needs: LoadingNeeds): Handler[] {
  return [
    ...Object.values(resourceHandlers(ldapServerStore)),

    handle(testLdapServer, async (request) => {
      const { id, ...given } = request.body;
      checkConnection(given);
      const stored = id === undefined || given.password ? undefined : await connectionOf(request, id);
      const isAsStored = stored !== undefined && isSamePlace(stored, given);
      try {
        const names = await attributesFound({
          ...given,
          trust: request.trust,
          password: isAsStored ? stored.password : given.password,
        });
        return { connectionStatus: CONNECTED, attributes: names.map((name) => ({ name })) };
      } catch (error) {
        throw error instanceof LdapFault ? invalid([], error.message) : error;
      }
    }),

    ...syncHandlers(needs, ldapSource, syncLdapServer),
  ];
}
