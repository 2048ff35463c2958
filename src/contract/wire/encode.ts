import type { z } from 'zod';
import { isList, isRecord } from '../collections.ts';
import type { WireOptions } from './decode.ts';
import { layoutOf, resolved, type Layout, type ObjectShape } from './layout.ts';
import type { Notes } from './notes.ts';

export interface EncodeOptions extends WireOptions {
  /** Only a request on its way to the server carries secrets. */
  readonly withSecrets?: boolean;
  /** For an item that has been cut down, from which they could not be worked out. */
  readonly omitsWireOnlyFields?: boolean;
}

/** Writes a value as wire JSON. Only declared fields go out, so a row's other columns cannot leak. */
export function encode(schema: z.ZodType, value: unknown, options: EncodeOptions = {}): unknown {
  return write(layoutOf(schema), value, options);
}

export function encodeMember({ members, sentAs }: Notes, name: string): string | number {
  if (sentAs === 'code') return members?.[name]?.code ?? name;
  return sentAs === 'lowerCase' ? name.toLowerCase() : name;
}

function write(declared: Layout, value: unknown, options: EncodeOptions): unknown {
  const layout = resolved(declared, value);
  if (layout.notes.longList) return value;
  if (layout.type === 'object' && isRecord(value)) return writeObject(layout, value, options);
  if (layout.type === 'list' && isList(value))
    return value.map((item) => write(layout.element, item, options));
  if (layout.type === 'enum' && typeof value === 'string') return encodeMember(layout.notes, value);
  return value;
}

function writeObject(
  layout: ObjectShape & Layout,
  value: Record<string, unknown>,
  options: EncodeOptions,
): unknown {
  const json: Record<string, unknown> = {};
  for (const field of layout.fields) {
    const { added, secret } = field.layout.notes;
    if (value[field.key] === undefined || (added && options.strict) || (secret && !options.withSecrets))
      continue;
    json[field.wireName] = write(field.layout, value[field.key], options);
  }
  if (options.omitsWireOnlyFields) return json;
  for (const [name, wireOnlyField] of Object.entries(layout.notes.wireOnlyFields ?? {}))
    json[name] = wireOnlyField.of(value as never);
  return json;
}
