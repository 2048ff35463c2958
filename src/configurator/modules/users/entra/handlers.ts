import {
  syncEntraTenant,
  testEntraTenant,
  type EntraSettings,
} from '../../../../contract/identity/entra-tenant.ts';
import { getItem } from '../../../platform/changes/subject.ts';
import { handle, type Handler } from '../../../platform/http/handler.ts';
import { invalid } from '../../../platform/refusal.ts';
import { resourceHandlers } from '../../../platform/resources/handlers.ts';
import type { LoadingNeeds } from '../needs.ts';
import { syncHandlers } from '../sync/handlers.ts';
import type { Entry } from '../user-diff.ts';
import { entryOf, isLeftOut } from './accounts.ts';
import { DeltaQuery, type Round } from './delta-query.ts';
import { GraphFault } from './graph-client.ts';
import { entraSource } from './source.ts';
import { checkSecretMayBeUsed, entraTenantStore, storedSecretOf } from './tenants.ts';

const USERS_SHOWN = 5;
const MOST_LOOKED_AT = 2000;

/** Someone waits for the answer, so a throttled request is not tried again. */
async function firstUsers(needs: LoadingNeeds, settings: EntraSettings): Promise<Entry[]> {
  const taken = (accounts: Round['accounts']): Entry[] =>
    [...accounts]
      .filter(([, account]) => !isLeftOut(account, settings))
      .map(([key, account]) => entryOf(key, account));
  try {
    const query = await DeltaQuery.open(needs, settings, 0);
    const { accounts } = await query.round(
      undefined,
      (found) => found.size < MOST_LOOKED_AT && taken(found).length < USERS_SHOWN,
    );
    return taken(accounts).slice(0, USERS_SHOWN);
  } catch (error) {
    throw error instanceof GraphFault ? invalid([], error.message) : error;
  }
}

export function entraHandlers(needs: LoadingNeeds): Handler[] {
  return [
    ...Object.values(resourceHandlers(entraTenantStore)),
    ...syncHandlers(needs, entraSource, syncEntraTenant),

    handle(testEntraTenant, async (request) => {
      const { id, ...given } = request.body;
      const stored = id === undefined ? undefined : await getItem(request.db, entraTenantStore, id);
      checkSecretMayBeUsed(given, stored);
      const clientSecret = given.clientSecret ?? (stored && (await storedSecretOf(needs, stored.id)));
      const users = (await firstUsers(needs, { ...given, clientSecret })).map(({ name, values }) => ({
        name,
        values: given.mappings.flatMap(({ propertyId }) => {
          const value = values[propertyId];
          return value === undefined ? [] : [{ propertyId, value }];
        }),
      }));
      return { users };
    }),
  ];
}
