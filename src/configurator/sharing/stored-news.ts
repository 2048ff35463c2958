/** News as it is kept in the database for other configurators. Its logged rows are left out: the sender forwards those. */
import type { Kind } from '../../contract/kinds.ts';
import { activeAlarmSubject } from '../alarms/life-cycle.ts';
import type { News } from '../change/feed.ts';
import type { Subject, Transition } from '../change/subject.ts';
import { repositoryStore } from '../identity/files/repositories.ts';
import { ldapServerStore } from '../identity/ldap/servers.ts';
import { registeredUserSubject } from '../identity/registered-users.ts';
import { userStore } from '../identity/users.ts';
import { editableStores } from '../safety/editable-stores.ts';
import { credentialStore } from '../security/credentials.ts';
import { operatorStore } from '../security/operators.ts';
import { clusterSubject } from '../topology/clusters.ts';

export interface StoredNews extends Pick<News, 'outdated' | 'usersLoadedFrom'> {
  readonly transitions: readonly (Omit<Transition, 'subject'> & { readonly kind: Kind })[];
}

export function storedNews({ transitions, outdated, usersLoadedFrom }: News): StoredNews {
  return {
    outdated,
    usersLoadedFrom,
    transitions: transitions.map(({ subject: { kind }, ...states }) => ({ kind, ...states })),
  };
}

function subjectOf(kind: Kind): Subject | undefined {
  const subjects: Subject[] = [
    ...Object.values(editableStores),
    ...[operatorStore, credentialStore, userStore, ldapServerStore, repositoryStore],
    ...[clusterSubject, activeAlarmSubject, registeredUserSubject],
  ];
  return subjects.find((subject) => subject.kind === kind);
}

/** Nothing follows the other kinds item by item, so it is enough to say that they are out of date. */
export function newsFrom({ transitions, outdated, usersLoadedFrom }: StoredNews): News {
  const subjects = new Map(
    [...new Set(transitions.map(({ kind }) => kind))].map((kind) => [kind, subjectOf(kind)]),
  );
  return {
    transitions: transitions.flatMap(({ kind, ...states }) => {
      const subject = subjects.get(kind);
      return subject ? [{ subject, ...states }] : [];
    }),
    outdated: [...outdated, ...[...subjects.keys()].filter((kind) => !subjects.get(kind))],
    logged: [],
    usersLoadedFrom,
    isFromSibling: true,
  };
}
