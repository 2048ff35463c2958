import { z } from 'zod';
import { nounOf, pathOf, type Kind } from './kinds.ts';
import type { Operation } from './operation.ts';
import { changesTo } from './resource.ts';

/** A kind of which there is exactly one item, with a GET and a PUT. */
export interface Settings<Values = unknown, Changes = unknown> {
  readonly kind: Kind;
  readonly item: z.ZodType<Values>;
  readonly changes: z.ZodType<Changes>;
  readonly get: Operation<Values, undefined, undefined, undefined>;
  readonly update: Operation<Values, Changes, Changes, undefined>;
}

export function settings<Shape extends z.ZodRawShape>(
  kind: Kind,
  shape: Shape,
  status: 200 | 201 = 200,
): Settings<z.output<z.ZodObject<Shape>>, z.output<ReturnType<typeof changesTo<Shape>>>> {
  const [item, changes] = [z.object(shape), changesTo(shape)];
  type Changes = z.output<typeof changes>;
  const path = pathOf(kind);
  return {
    kind,
    item,
    changes,
    get: { method: 'GET', path, summary: `Get the ${nounOf(kind)}`, role: 'MONITOR', reply: item },
    update: {
      method: 'PUT',
      path,
      summary: `Change the ${nounOf(kind)}`,
      role: 'ADMIN',
      status,
      body: changes as z.ZodType<Changes, Changes>,
      reply: item,
    },
  };
}
