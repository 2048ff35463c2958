import type { z } from 'zod';
import type { Kind } from '../../../contract/kinds.ts';
import { fieldsOf, type Field, type Layout } from '../../../contract/wire/layout.ts';

/** These have a command of their own, say what an item is, or make sense only with another field. */
const NOT_SET_ALONE = new Set([
  ...['adminState', 'groupId', 'previousId', 'nextId', 'place'],
  ...['type', 'code', 'routingInterfaceId', 'discard', 'leastScore', 'mostScore'],
]);

/** The kind that the field names one of, or a list of. */
export function kindNamedBy(layout: Layout): Kind | undefined {
  const { refersTo } = (layout.type === 'list' ? layout.element : layout).notes;
  return typeof refersTo === 'string' ? refersTo : undefined;
}

/** The fields that many items can share a value of: choices, flags, numbers and references. */
export function settableFieldsOf(changes: z.ZodType, hasAdditions: boolean): Field[] {
  return fieldsOf(changes).filter(
    ({ key, layout }) =>
      !NOT_SET_ALONE.has(key) &&
      !layout.notes.transient &&
      (hasAdditions || !layout.notes.added) &&
      (['enum', 'boolean', 'number'].includes(layout.type) || kindNamedBy(layout) !== undefined),
  );
}
