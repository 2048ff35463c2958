import { z } from 'zod';
import type { Identified } from '../collections.ts';
import { nounOf, pathOf } from '../kinds.ts';
import { idParams, type IdParams, type Operation } from '../operation.ts';
import { multiStatus } from '../refusal.ts';
import { idFilter, type ManyOperation, type Resource } from '../resource.ts';
import { plural } from '../wording.ts';

export interface Locking<Item, State> {
  readonly one: Operation<Item, { lock: State }, { lock: State }, IdParams>;
  readonly many: ManyOperation<{ lock: State }, { lock: State }>;
}

export function locking<Item extends Identified, State extends string>(
  { kind, item }: Resource<Item>,
  lock: z.ZodType<State, State>,
  path = pathOf(kind),
): Locking<Item, State> {
  const shared = {
    method: 'PUT',
    role: 'OPERATOR',
    body: z.object({ lock }) as z.ZodType<{ lock: State }, { lock: State }>,
  } as const;
  const noun = nounOf(kind);

  return {
    one: {
      ...shared,
      path: `${path}/{id}/lock`,
      summary: `Lock or unlock one ${noun}`,
      params: idParams,
      reply: item,
    },
    many: {
      ...shared,
      path: `${path}/lock`,
      summary: `Lock or unlock several ${plural(noun)}`,
      filters: idFilter,
      reply: multiStatus,
    },
  };
}
