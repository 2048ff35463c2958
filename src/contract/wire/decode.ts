/** Reads wire JSON, in any of its accepted spellings. The server reads requests with it, and the console reads replies. */
import type { z } from 'zod';
import { isList, isRecord } from '../collections.ts';
import { firstProblem, plainMessage, type Problem } from '../problem.ts';
import { memberFor } from './enum-members.ts';
import { layoutOf, resolved, type Layout, type ObjectShape } from './layout.ts';

export interface WireOptions {
  /** Leave out everything that the guide does not have. */
  readonly strict?: boolean;
}

export type Decoded<Value> =
  { readonly ok: true; readonly value: Value } | { readonly ok: false; readonly problem: Problem };

export function decode<Value>(
  schema: z.ZodType<Value>,
  json: unknown,
  options: WireOptions = {},
): Decoded<Value> {
  return validate(schema, read(layoutOf(schema), json, options));
}

export function validate<Value>(schema: z.ZodType<Value>, value: unknown): Decoded<Value> {
  const result = schema.safeParse(value, { error: plainMessage });
  return result.success
    ? { ok: true, value: result.data }
    : { ok: false, problem: firstProblem(result.error) };
}

/** Whatever cannot be made to fit passes through, for the schema to refuse with its own message. */
export function read(declared: Layout, json: unknown, options: WireOptions): unknown {
  const value = unwrapped(json, declared.notes.envelope);
  if (value === null || value === undefined) return declared.nullable ? value : undefined;
  const layout = resolved(declared, value);
  switch (layout.type) {
    case 'object':
      return isRecord(value) ? readObject(layout, value, options) : value;
    case 'list': {
      if (layout.notes.longList && isList(value) && value.every((item) => typeof item === 'string'))
        return value;
      const items = isRecord(value) && layout.element.type === 'object' ? [value] : value;
      return isList(items) ? items.map((item) => read(layout.element, item, options)) : items;
    }
    case 'enum':
      return memberFor(layout.notes.members ?? {}, value) ?? value;
    case 'number':
      return readNumber(layout, value);
    case 'boolean':
      return typeof value === 'string' && /^(true|false)$/i.test(value) ? value.length === 4 : value;
    case 'string':
      return layout.notes.numeral && typeof value === 'number' ? String(value) : value;
    default:
      return value;
  }
}

function unwrapped(json: unknown, envelope: string | undefined): unknown {
  if (envelope === undefined || !isRecord(json)) return json;
  const key = Object.keys(json).find((name) => name.toLowerCase() === envelope.toLowerCase());
  return key === undefined ? json : json[key];
}

function readObject(shape: ObjectShape, json: Record<string, unknown>, options: WireOptions): unknown {
  const result: Record<string, unknown> = {};
  for (const name in json) {
    const field = shape.fieldsByName.get(name.toLowerCase());
    if (!field || (options.strict && field.layout.notes.added)) continue;
    // A script that edits what GET gave may add the other spelling beside ours. That one is the edit.
    if (name === field.wireName && field.key in result) continue;
    const value = read(field.layout, json[name], options);
    if (value !== undefined) result[field.key] = value;
  }
  return result;
}

function readNumber({ notes, nullable }: Layout, json: unknown): unknown {
  const bare = notes.refersTo && isRecord(json) ? (json.id ?? json.Id ?? json) : json;
  const value = typeof bare === 'string' && /^-?\d+(\.\d+)?$/.test(bare.trim()) ? Number(bare) : bare;
  const meansNone = notes.refersTo && nullable && (value === -1 || value === 0);
  return meansNone ? null : value;
}
