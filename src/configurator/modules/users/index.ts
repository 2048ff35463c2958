/** Users from every origin, their groups and properties, and their registrations. */
import type { Job } from '../../platform/jobs/scheduler.ts';
import type { Module } from '../../platform/module.ts';
import type { NetworkNeeds } from '../network/index.ts';
import { entraSource } from './entra/source.ts';
import { eventTemplateStore } from './event-templates.ts';
import { userHandlers } from './handlers.ts';
import { ldapSource } from './ldap/source.ts';
import type { LoadingNeeds } from './needs.ts';
import { propertyStore } from './properties.ts';
import {
  dropExpiredRegistrations,
  registeredUserSettingsStore,
  registrationSettingsStore,
} from './registered-users.ts';
import type { DirectorySource } from './sync/source.ts';
import { syncThoseDue } from './sync/sync.ts';
import type { UserDirectory } from './user-directory.ts';
import { userGroupStore } from './user-groups.ts';
import { UserLoader } from './user-loader.ts';

export { entraTenantStore } from './entra/tenants.ts';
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
  const syncJob = (name: string, source: DirectorySource): Job => ({
    name,
    pauseMs: 15_000,
    run: () => syncThoseDue(needs, source),
    wakesOn: ({ outdated }) => outdated.includes('property'),
  });
  return {
    directory,
    loader,
    handlers: userHandlers(needs),
    jobs: [
      syncJob('Reading directories', ldapSource),
      syncJob('Reading Entra tenants', entraSource),
      { name: 'Dropping ended registrations', pauseMs: 30_000, run: () => dropExpiredRegistrations(needs) },
      { name: 'Dropping replaced users', pauseMs: 30_000, run: () => loader.sweep() },
    ],
  };
}
