import { z } from 'zod';
import { getOrCreate } from '../collections.ts';
import { inSentenceCase } from '../wording.ts';
import { coreOf, isNullable, notesOf, type Notes } from './notes.ts';

export interface Field {
  readonly key: string;
  readonly wireName: string;
  readonly layout: Layout;
  readonly schema: z.core.$ZodType;
}

export interface ObjectShape {
  readonly type: 'object';
  readonly fields: readonly Field[];
  /** By every accepted name, in lower case. */
  readonly fieldsByName: ReadonlyMap<string, Field>;
}

type Shape =
  | ObjectShape
  | { readonly type: 'list'; readonly element: Layout }
  | { readonly type: 'listOrObject'; readonly list: Layout; readonly object: Layout }
  | { readonly type: 'number' | 'boolean' | 'string' | 'enum' | 'opaque' };

/** A schema reduced to what its walkers need: the decoder, the encoder and the journal. */
export type Layout = Shape & { readonly notes: Notes; readonly nullable: boolean };

const layouts = new WeakMap<z.core.$ZodType, Layout>();

export function layoutOf(schema: z.core.$ZodType): Layout {
  return getOrCreate(layouts, schema, () => ({
    ...shapeOf(coreOf(schema)),
    notes: notesOf(schema),
    nullable: isNullable(schema),
  }));
}

export function fieldsOf(schema: z.core.$ZodType): readonly Field[] {
  const layout = layoutOf(schema);
  return layout.type === 'object' ? layout.fields : [];
}

/** What each field of an object is when it is left out. */
export function defaultsOf(schema: z.ZodType): Record<string, unknown> {
  const core = coreOf(schema);
  const fields = core instanceof z.ZodObject ? Object.entries<z.ZodType>(core.shape) : [];
  return Object.fromEntries(fields.map(([key, field]) => [key, field.safeParse(undefined).data]));
}

const defaults = new WeakMap<Field, { readonly data?: unknown }>();

/** Undefined if the field has none. The value is shared, so copy it before changing it. */
export function defaultOf(field: Field): unknown {
  return getOrCreate(defaults, field, () => z.safeParse(field.schema, undefined)).data;
}

/** What people call the field: `peerConnectionId` is "Peer connection". */
export function labelOfField({ key, layout }: Field): string {
  return layout.notes.label ?? inSentenceCase(key.replace(/Id(s?)$/, '$1'));
}

export function objectShapeOf(shape: z.ZodRawShape): ObjectShape {
  const fields = Object.entries(shape).map(([key, schema]): Field => {
    const layout = layoutOf(schema);
    return { key, wireName: layout.notes.names?.[0] ?? key, layout, schema };
  });
  const named = fields.flatMap((field) =>
    (field.layout.notes.names ?? [field.key]).map((name) => [name.toLowerCase(), field] as const),
  );
  return { type: 'object', fields, fieldsByName: new Map(named) };
}

/** The layout that applies to this value, where a list or one object may be sent. */
export function resolved(layout: Layout, value: unknown): Layout {
  if (layout.type !== 'listOrObject') return layout;
  return Array.isArray(value) ? layout.list : layout.object;
}

function shapeOf(schema: z.core.$ZodType): Shape {
  if (schema instanceof z.ZodObject) return objectShapeOf(schema.shape);
  if (schema instanceof z.ZodArray) return { type: 'list', element: layoutOf(schema.element) };
  if (schema instanceof z.ZodUnion) {
    const [list, object] = schema.options.map(layoutOf);
    if (list?.type === 'list' && object?.type === 'object') return { type: 'listOrObject', list, object };
  }
  const { type } = schema._zod.def;
  return {
    type: type === 'number' || type === 'boolean' || type === 'string' || type === 'enum' ? type : 'opaque',
  };
}
