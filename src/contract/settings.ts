import { z } from 'zod';
import { isRecord } from './collections.ts';
import { kindFacts, nounOf, pathOf, type Kind } from './kinds.ts';
import type { Operation } from './operation.ts';
import { changesTo } from './resource.ts';
import { coreOf, noted, notesOf } from './wire/notes.ts';

/** A kind of which there is exactly one item, with a GET and a PUT. */
export interface Settings<Values = unknown, Changes = unknown> {
  readonly kind: Kind;
  readonly item: z.ZodType<Values>;
  readonly changes: z.ZodType<Changes>;
  readonly get: Operation<Values, undefined, undefined, undefined>;
  readonly update: Operation<Values, Changes, Changes, undefined>;
}

interface Options<Shown> {
  readonly status?: 200 | 201;
  /** Fields that can be read and not set. */
  readonly shown?: Shown;
}

/** A group of settings, such as the thresholds of MOS, is changed field by field too. `mergeSettings` makes it whole again. */
export function changesToSettings<Shape extends z.ZodRawShape>(
  shape: Shape,
): ReturnType<typeof changesTo<Shape>> {
  const entries = Object.entries(shape).map(([key, schema]) => {
    const core = coreOf(schema);
    return [key, core instanceof z.ZodObject ? noted(changesTo(core.shape), notesOf(schema)) : schema];
  });
  return changesTo(Object.fromEntries(entries) as Shape);
}

export function mergeSettings<Values extends object>(stored: Values, changes: Partial<Values>): Values {
  const entries = Object.entries<unknown>(changes).flatMap(([key, value]): [string, unknown][] => {
    const old = (stored as Record<string, unknown>)[key];
    return value === undefined
      ? []
      : [[key, isRecord(value) && isRecord(old) ? mergeSettings(old, value) : value]];
  });
  return { ...stored, ...Object.fromEntries(entries) };
}

// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- most settings show nothing more
export function settings<Shape extends z.ZodRawShape, Shown extends z.ZodRawShape = {}>(
  kind: Kind,
  shape: Shape,
  { status = 200, shown }: Options<Shown> = {},
): Settings<z.output<z.ZodObject<Shape & Shown>>, z.output<ReturnType<typeof changesTo<Shape>>>> {
  const item = z.object({ ...shape, ...shown } as Shape & Shown);
  const changes = changesToSettings(shape);
  type Changes = z.output<typeof changes>;
  const path = pathOf(kind);
  const { role } = kindFacts(kind);
  return {
    kind,
    item,
    changes,
    get: { method: 'GET', path, summary: `Get the ${nounOf(kind)}`, role: role ?? 'MONITOR', reply: item },
    update: {
      method: 'PUT',
      path,
      summary: `Change the ${nounOf(kind)}`,
      role: role ?? 'ADMIN',
      status,
      body: changes as z.ZodType<Changes, Changes>,
      reply: item,
    },
  };
}
