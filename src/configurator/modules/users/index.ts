/** Users from every origin, their groups and properties, and their registrations. */
import type { Module } from '../../platform/module.ts';
import type { NetworkNeeds } from '../network/index.ts';
import { eventTemplateStore } from './event-templates.ts';
import { userHandlers } from './handlers.ts';
import { syncThoseDue } from './ldap/sync.ts';
import type { LoadingNeeds } from './needs.ts';
import { propertyStore } from './properties.ts';
import {
  dropExpiredRegistrations,
  registeredUserSettingsStore,
  registrationSettingsStore,
} from './registered-users.ts';
import type { UserDirectory } from './user-directory.ts';
import { userGroupStore } from './user-groups.ts';
import { UserLoader } from './user-loader.ts';

export { eventFor, eventTemplateStore } from './event-templates.ts';
export { repositoryStore } from './files/repositories.ts';
export { isUserList } from './files/usual-headers.ts';
export { ldapServerStore } from './ldap/servers.ts';
export { propertyStore } from './properties.ts';
export { registeredUserSubject } from './registered-users.ts';
export { UserDirectory, type DirectoryChange } from './user-directory.ts';
export { userGroupStore } from './user-groups.ts';
export { userStore } from './users.ts';

export const userStores = {
  property: propertyStore,
  userGroup: userGroupStore,
  eventTemplate: eventTemplateStore,
  registeredUserSettings: registeredUserSettingsStore,
  registrationSettings: registrationSettingsStore,
};

interface Needs extends NetworkNeeds {
  readonly directory: UserDirectory;
}

export function usersModule(given: Needs): Module & Pick<LoadingNeeds, 'directory' | 'loader'> {
  const { directory, network, stopping } = given;
  const loader = new UserLoader(given, directory, network, stopping);
  const needs = { ...given, loader };
  return {
    directory,
    loader,
    handlers: userHandlers(needs),
    jobs: [
      {
        name: 'Reading directories',
        pauseMs: 15_000,
        run: () => syncThoseDue(needs),
        wakesOn: ({ outdated }) => outdated.includes('property'),
      },
      { name: 'Dropping ended registrations', pauseMs: 30_000, run: () => dropExpiredRegistrations(needs) },
      { name: 'Dropping replaced users', pauseMs: 30_000, run: () => loader.sweep() },
    ],
  };
}
