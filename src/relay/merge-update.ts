import { isList, isRecord } from '../contract/collections.ts';
import { resolved, type Layout } from '../contract/wire/layout.ts';

/** An update merged into the item as the server gave it, so that a server which replaces the whole item loses nothing. */
export function mergeUpdate(declared: Layout, stored: unknown, update: unknown): unknown {
  const layout = resolved(declared, update);
  if (layout.type === 'list' && isList(stored) && isList(update)) {
    const known = new Map(stored.map((one) => [idIn(one), one]));
    known.delete(undefined);
    return update.map((one) => mergeUpdate(layout.element, known.get(idIn(one)), one));
  }
  if (layout.type !== 'object' || !isRecord(stored) || !isRecord(update)) return update;

  const merged = new Map(Object.entries(update));
  for (const [name, value] of Object.entries(stored)) {
    const field = layout.fieldsByName.get(name.toLowerCase());
    // Where a server shows a secret at all, it may be as stars.
    if (field?.layout.notes.secret) continue;
    if (field && field.wireName in update)
      merged.set(field.wireName, mergeUpdate(field.layout, value, update[field.wireName]));
    else if (!merged.has(name)) merged.set(name, value);
  }
  return Object.fromEntries(merged);
}

function idIn(json: unknown): unknown {
  return isRecord(json) ? (json.id ?? json.Id) : undefined;
}
