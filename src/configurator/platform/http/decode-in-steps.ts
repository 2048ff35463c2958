import type { z } from 'zod';
import { getOrCreate, isList, isRecord } from '../../../contract/collections.ts';
import { read, validate, type Decoded, type WireOptions } from '../../../contract/wire/decode.ts';
import { fieldsOf, layoutOf, type Field } from '../../../contract/wire/layout.ts';
import { STEP, type Stepwise } from '../../../engine/stepwise.ts';

/** Gives what `decode` gives, and pauses within the fields that are noted as long lists. */
export function* decodeInSteps<Value>(
  schema: z.ZodType<Value>,
  json: unknown,
  options: WireOptions = {},
): Stepwise<Decoded<Value>> {
  const value = read(layoutOf(schema), json, options);
  if (!isRecord(value)) return validate(schema, value);
  const long = fieldsOf(schema).flatMap((field) => {
    const list = value[field.key];
    const most = field.layout.notes.longList?.most ?? 0;
    return isList(list) && list.length > STEP && list.length <= most ? [{ field, list }] : [];
  });
  if (long.length === 0) return validate(schema, value);
  const rest = validate(schema, {
    ...value,
    ...Object.fromEntries(long.map(({ field }) => [field.key, []])),
  });
  if (!rest.ok) return rest;
  const lists: Record<string, string[]> = {};
  for (const { field, list } of long) {
    const entries = yield* validateList(field, list);
    if (!entries.ok) return entries;
    lists[field.key] = entries.value;
  }
  return { ok: true, value: { ...rest.value, ...lists } };
}

function* validateList({ key, schema }: Field, list: readonly unknown[]): Stepwise<Decoded<string[]>> {
  const distinct: string[] = [];
  // One set of them all would stop everything each time it doubled its room.
  const seenByEnding = new Map<number, Set<string>>();
  for (let start = 0; start < list.length; start += STEP) {
    yield;
    const slice = validate(schema as z.ZodType<string[]>, list.slice(start, start + STEP));
    if (!slice.ok) {
      const path = slice.problem.path.map((step) => (typeof step === 'number' ? start + step : step));
      return { ok: false, problem: { ...slice.problem, path: [key, ...path] } };
    }
    for (const entry of slice.value) {
      const seen = getOrCreate(seenByEnding, entry.charCodeAt(entry.length - 1), () => new Set<string>());
      if (seen.size < seen.add(entry).size) distinct.push(entry);
    }
  }
  return { ok: true, value: distinct };
}
