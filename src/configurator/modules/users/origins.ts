/** Where users come from, and how one of them looks to the API. */
import { idsOf } from '../../../contract/collections.ts';
import type { OriginKind } from '../../../contract/identity/held-removal.ts';
import type { UserGroup } from '../../../contract/identity/user-group.ts';
import { LOCAL, type User } from '../../../contract/identity/user.ts';
import { keyOf, type Reference } from '../../../contract/kinds.ts';
import type { DirectoryUser } from '../../../engine/users/directory.ts';
import { membershipOf } from '../../../engine/users/membership.ts';
import type { Database, WritableDatabase } from '../../platform/database/database.ts';
import type { UserValues } from '../../platform/database/identity-tables.ts';
import { rowsById, rowsWhere, type Row } from '../../platform/database/rows.ts';
import { userGroupStore } from './user-groups.ts';

export interface Origin extends Reference {
  readonly kind: OriginKind;
}

export const LOCAL_KEY = 'local';

/** Each kind of origin, with the table of its mappings. */
const MAPPING_TABLES = [
  ['ldapServer', 'ldapMapping'],
  ['entraTenant', 'entraMapping'],
  ['fileRepository', 'fileMapping'],
] as const;

/** A user as the configurator holds them. */
export interface StoredUser extends DirectoryUser {
  /** What tells a directory's entry from the others. Empty for anyone else. */
  readonly key: string;
  /** Those of `values` that the origin gave. Undefined for a local user. */
  readonly remote: UserValues | undefined;
}

export function storedUserOf(
  { id, name, key, values: remote }: Omit<Row<'remoteUser'>, 'setId'>,
  own?: UserValues,
): StoredUser {
  return { id, name, key, remote, values: own ? { ...own, ...remote } : remote };
}

/** The key of each current set's origin, by the set's id. */
export async function currentSets(db: Database): Promise<Map<number, string>> {
  const sets = await rowsWhere(db, 'userSet', 'isCurrent', [true], 'id');
  return new Map(
    sets.flatMap((set) =>
      MAPPING_TABLES.flatMap(([kind]) => {
        const id = set[`${kind}Id`];
        return id === null ? [] : [[set.id, keyOf({ kind, id })] as const];
      }),
    ),
  );
}

export async function currentSetOf(db: Database, originKey: string): Promise<number | undefined> {
  return [...(await currentSets(db))].find(([, key]) => key === originKey)?.[0];
}

export async function reserveUserIds(db: WritableDatabase, count: number): Promise<number> {
  const { lastId } = await db
    .updateTable('userCounter')
    .set((row) => ({ lastId: row('lastId', '+', count) }))
    .returning('lastId')
    .executeTakeFirstOrThrow();
  return lastId - count + 1;
}

export interface Catalogue {
  readonly properties: readonly Row<'property'>[];
  readonly groups: readonly UserGroup[];
  readonly origins: ReadonlyMap<string, { readonly name: string; readonly mappedIds: readonly number[] }>;
}

export async function readCatalogue(db: Database): Promise<Catalogue> {
  const origins = new Map<string, { name: string; mappedIds: number[] }>([
    [LOCAL_KEY, { name: LOCAL.name, mappedIds: [] }],
  ]);
  for (const [kind, table] of MAPPING_TABLES) {
    const mappings = await rowsWhere(db, table, 'ownerId', undefined);
    for (const { id, name } of await rowsById(db, kind)) {
      origins.set(keyOf({ kind, id }), {
        name,
        mappedIds: mappings.filter(({ ownerId }) => ownerId === id).map(({ propertyId }) => propertyId),
      });
    }
  }
  return { properties: await rowsById(db, 'property'), groups: await userGroupStore.read(db), origins };
}

/** Values of a property that has been deleted are left out. */
export function userOf(
  { properties, groups, origins }: Catalogue,
  originKey: string,
  user: StoredUser,
): User {
  const { id, name, values, remote } = user;
  const origin = origins.get(originKey);
  return {
    id,
    name,
    origin: origin?.name ?? '',
    isRemote: remote !== undefined,
    mappedPropertyIds: idsOf(properties).filter(
      (one) => remote?.[one] !== undefined || origin?.mappedIds.includes(one),
    ),
    groups: groups.filter((group) => membershipOf(group, properties)(user)).map((group) => String(group.id)),
    values: properties.flatMap(({ id: propertyId }) => {
      const value = values[propertyId];
      return value === undefined ? [] : [{ propertyId, value, isLocal: remote?.[propertyId] === undefined }];
    }),
  };
}
