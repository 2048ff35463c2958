import { z } from 'zod';
import type { Named } from './collections.ts';
import { endpoints } from './endpoints.ts';
import { pathOf, type Kind } from './kinds.ts';
import type { Operation } from './operation.ts';
import { fieldsOf } from './wire/layout.ts';

interface NamedList {
  readonly kind: Kind;
  readonly list: Operation<Named[], undefined, undefined, undefined>;
  readonly item: z.ZodType<Named>;
}

function isNamed(item: unknown): item is z.ZodType<Named> {
  return item instanceof z.ZodType && fieldsOf(item).some(({ key }) => key === 'name');
}

/** The GET at a kind's own path, if it answers with a list of named items. */
export function namedListOf(kind: Kind): NamedList | undefined {
  const list = endpoints.find(({ method, path }) => method === 'GET' && path === pathOf(kind));
  const item: unknown = list?.reply instanceof z.ZodArray && list.reply.element;
  return isNamed(item) ? { kind, list: list as NamedList['list'], item } : undefined;
}
