import type { Named } from '../../../contract/collections.ts';
import type { Kind } from '../../../contract/kinds.ts';
import { firstProblem } from '../../../contract/problem.ts';
import { mergeSettings, type Settings } from '../../../contract/settings.ts';
import { getItem } from '../changes/subject.ts';
import type { Database } from '../database/database.ts';
import { handle, type Handler } from '../http/handler.ts';
import { invalid } from '../refusal.ts';
import { changeItem, withVersion } from './handlers.ts';
import { tableAccess, updateItem, type Editable } from './store.ts';
import type { TableMapping } from './table-mapping.ts';

/** A settings table has one row, with this id and an empty name, so that it can be changed like any other item. */
export const ONLY_ROW = 1;

export type SettingsStore<Values, Changes> = Settings<Values, Changes> & Editable<Values & Named, Changes>;

/** `outdates` are the kinds whose items show something that follows from these settings. */
export function settingsStore<Values, Changes>(
  settings: Settings<Values, Changes>,
  outdates: readonly Kind[] = [],
  mapping?: TableMapping,
): SettingsStore<Values, Changes> {
  const access = tableAccess<Values & Named, Changes>(settings, mapping);
  return {
    ...settings,
    list: settings.get,
    ...access,
    async save(change, edited, before) {
      for (const kind of outdates) change.outdates(kind);
      const whole = mergeSettings(before, edited) as typeof edited;
      const { error } = settings.item.safeParse(whole);
      if (error) {
        const { path, message } = firstProblem(error);
        throw invalid(path, message);
      }
      await access.save(change, whole, before);
    },
  };
}

export function readSettings<Values>(db: Database, store: Editable<Values & Named>): Promise<Values & Named> {
  return getItem(db, store, ONLY_ROW);
}

export function settingsHandlers<Values, Changes extends object>(
  store: SettingsStore<Values, Changes>,
): Handler[] {
  return [
    handle(store.get, async (request) => withVersion(request, store, await readSettings(request.db, store))),
    handle(store.update, async (request) => {
      const values = await changeItem(request, store, ONLY_ROW, (change) =>
        updateItem(change, store, ONLY_ROW, request.body),
      );
      return withVersion(request, store, values);
    }),
  ];
}
