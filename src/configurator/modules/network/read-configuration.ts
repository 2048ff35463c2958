import { kindsWith, type KindWith } from '../../../contract/kinds.ts';
import {
  configurationLists,
  configurationSettings,
  withChanges,
  type ItemChange,
} from '../../../engine/configuration-changes.ts';
import type { Configuration } from '../../../engine/configuration.ts';
import type { Directory } from '../../../engine/users/directory.ts';
import { Registrations } from '../../../engine/users/registrations.ts';
import { getItem, type Subject } from '../../platform/changes/subject.ts';
import type { Database } from '../../platform/database/database.ts';
import { ONLY_ROW } from '../../platform/resources/settings.ts';

export type ReplicatedSubjects = Record<KindWith<{ replicated: true }>, Subject>;

/** Each part's type is that of its kind's items, which the table of subjects does not tell apart. */
export async function readConfiguration(
  db: Database,
  subjects: ReplicatedSubjects,
  users: Directory,
): Promise<Configuration> {
  const parts: Record<string, unknown> = {
    users,
    registrations: new Registrations(),
    routingGroups: [],
    policyRules: [],
  };
  for (const [kind, list] of Object.entries(configurationLists))
    parts[list] = await subjects[kind as keyof typeof configurationLists].read(db);
  for (const kind of configurationSettings) parts[kind] = await getItem(db, subjects[kind], ONLY_ROW);
  const changes: ItemChange[] = [];
  for (const kind of [...kindsWith({ replicated: true, ordered: true }), 'registeredUser'] as const)
    for (const item of await subjects[kind].read(db)) changes.push({ kind, id: item.id, item });
  return withChanges(parts as Record<keyof Configuration, never>, changes);
}
