import type { Generated } from 'kysely';
import type { EventTemplate } from '../../../contract/alarms/event-template.ts';
import type { Named } from '../../../contract/collections.ts';
import type { EntraTenant } from '../../../contract/identity/entra-tenant.ts';
import type { ColumnMapping, FileRepository } from '../../../contract/identity/file-repository.ts';
import type { LdapServer } from '../../../contract/identity/ldap-server.ts';
import type { Property } from '../../../contract/identity/property.ts';
import type {
  RegisteredUser,
  RegisteredUserSettings,
  RegistrationSettings,
} from '../../../contract/identity/registration.ts';
import type { UserGroup } from '../../../contract/identity/user-group.ts';
import type { PolicyRule } from '../../../contract/policies/policy-rule.ts';
import type { WebService } from '../../../contract/policies/web-service.ts';
import type { Attribute } from '../../../contract/routing/attribute.ts';
import type { DirectoryUser } from '../../../engine/users/directory.ts';
import type { PartOf, RowOf } from './row-types.ts';

/** A user's values by property id. They are one leaf, since a row for each would make a million users ten million rows. */
export type UserValues = DirectoryUser['values'];

export interface Sealed {
  sealedPassword: Generated<string | null>;
}

/** What is kept about a directory's syncs, and never shown. */
export interface SyncColumns {
  lastTriedAt: string | null;
  /** Until the next full sync or edit. */
  removalDeclinedAt: string | null;
  /** Where the next read of changes starts: an LDAP server's own time, or Graph's delta link. Null asks for a full sync. */
  syncMark: string | null;
}

type PolicyLists =
  | 'sourceNodes'
  | 'sourcePeerConnections'
  | 'sourceResourceGroups'
  | 'sourceUserGroups'
  | 'destinationUserGroups'
  | 'destination';

export interface IdentityTables {
  property: RowOf<Property, 'isLocal'>;
  /** Local and remote users draw their ids from this. */
  userCounter: Named & { lastId: number };
  /** Only local users. */
  user: Named & { values: UserValues };
  /** What has been entered by hand for a remote user. */
  ownValues: { id: number; values: UserValues };
  /** An origin's users as of one import or sync. A new set is filled a batch at a time, and then made current at once. */
  userSet: {
    id: Generated<number>;
    ldapServerId: number | null;
    entraTenantId: number | null;
    fileRepositoryId: number | null;
    isCurrent: boolean;
  };
  remoteUser: Named & { setId: number; key: string; values: UserValues };
  userGroup: RowOf<UserGroup, 'dialable' | 'conditions'>;
  userCondition: PartOf<Omit<UserGroup['conditions'][number], 'property'>>;
  ldapServer: RowOf<LdapServer, 'mappings'> & Sealed & SyncColumns;
  ldapMapping: PartOf<Omit<LdapServer['mappings'][number], 'propertyName'>>;
  entraTenant: RowOf<EntraTenant, 'mappings'> &
    SyncColumns & { sealedClientSecret: Generated<string | null> };
  entraMapping: PartOf<Omit<EntraTenant['mappings'][number], 'propertyName'>>;
  fileRepository: RowOf<FileRepository, 'mappings' | 'isNameUnique'>;
  fileMapping: PartOf<ColumnMapping>;
  registeredUser: RowOf<RegisteredUser>;
  registeredUserSettings: RowOf<RegisteredUserSettings & Named>;
  registrationSettings: RowOf<RegistrationSettings & Named, 'dialablePropertyIds'>;
  eventTemplate: RowOf<EventTemplate>;
  webService: RowOf<WebService> & Sealed;
  policyRule: RowOf<PolicyRule, PolicyLists> & { destinationAttributes: Attribute[] };
  /** The caller showed the callee this number. */
  mask: {
    id: Generated<number>;
    webServiceId: number;
    caller: string;
    callee: string;
    number: string;
    expiresAt: string;
  };
}
