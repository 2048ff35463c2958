import type { Named } from '../../../contract/collections.ts';
import { removeProperties } from '../../../contract/identity/property.ts';
import { listRegistrants } from '../../../contract/identity/registration.ts';
import { tryUserGroup } from '../../../contract/identity/user-group.ts';
import {
  countUsers,
  exportUsers,
  listUsers,
  removeUsers,
  type UserQuery,
} from '../../../contract/identity/user.ts';
import { LARGEST_PAGE } from '../../../contract/list-query.ts';
import { membershipOf, type Membership } from '../../../engine/users/membership.ts';
import { mayRegister } from '../../../engine/users/registrations.ts';
import { sendCsv } from '../../platform/http/files.ts';
import { handle, type Handler } from '../../platform/http/handler.ts';
import { removeManyHandler, resourceHandlers } from '../../platform/resources/handlers.ts';
import type { Store } from '../../platform/resources/store.ts';
import { entraHandlers } from './entra/handlers.ts';
import { eventTemplateHandlers } from './event-templates.ts';
import { uploadHandler } from './files/import.ts';
import { repositoryStore } from './files/repositories.ts';
import { declineHandler } from './held-removal.ts';
import { ldapHandlers } from './ldap/handlers.ts';
import type { LoadingNeeds } from './needs.ts';
import { readCatalogue } from './origins.ts';
import { propertyStore } from './properties.ts';
import { registrationHandlers } from './registered-users.ts';
import { usersAsCsv } from './user-export.ts';
import { resolvedDefinition, userGroupStore } from './user-groups.ts';
import { UserSearch } from './user-search.ts';
import { userStore } from './users.ts';

const single = resourceHandlers(userStore);

export function userHandlers(needs: LoadingNeeds): Handler[] {
  const { db, directory, network } = needs;
  const searchFor = async (
    { query }: { readonly query: UserQuery },
    also?: Membership,
  ): Promise<UserSearch> => new UserSearch(directory, await readCatalogue(db), query, also);
  return [
    ...[propertyStore, userGroupStore, repositoryStore].flatMap((store: Store) =>
      Object.values(resourceHandlers(store as Store<Named, unknown, object>)),
    ),
    removeManyHandler(removeProperties, propertyStore),
    ...[single.get, single.create, single.update, single.remove, removeManyHandler(removeUsers, userStore)],
    uploadHandler(needs),
    declineHandler('fileRepository', repositoryStore, () => ({
      status: 'ACTIVE',
      description: 'The last file was declined, and changed nobody.',
    })),
    ...ldapHandlers(needs),
    ...entraHandlers(needs),
    ...eventTemplateHandlers(network),
    ...registrationHandlers,

    handle(listUsers, async (request) => {
      const page = await (await searchFor(request)).page();
      if (page.users.length === 0) await request.reply.status(204).send();
      return page;
    }),
    handle(countUsers, async (request) => (await searchFor(request)).count()),
    handle(exportUsers, async (request) =>
      sendCsv(request.reply, 'users', usersAsCsv(await searchFor(request))),
    ),
    handle(tryUserGroup, async (request) => {
      const isMember = membershipOf(
        await resolvedDefinition(request.db, request.body),
        network.configuration.properties,
      );
      return (await searchFor(request, isMember)).page();
    }),
    handle(listRegistrants, async (request) => {
      const settings = network.configuration.registrationSettings;
      const search = await searchFor({ query: { limit: LARGEST_PAGE, ...request.query } }, (user) =>
        mayRegister(user, settings),
      );
      return (await search.page()).users.map(({ name }) => name);
    }),
  ];
}
