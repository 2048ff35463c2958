import { z } from 'zod';
import type { Identified } from './collections.ts';
import { id } from './fields.ts';
import { kindFacts, nounOf, pathOf, urlOf, type Kind } from './kinds.ts';
import { idParams, type Filters, type IdParams, type Operation } from './operation.ts';
import { multiStatus, type MultiStatus } from './refusal.ts';
import { noted, notesOf, type WireOnlyField } from './wire/notes.ts';
import { plural } from './wording.ts';

/** The five operations of a kind of item, with the schemas they share. */
export interface Resource<
  Item extends Identified = Identified,
  Draft = unknown,
  DraftInput = unknown,
  Changes = unknown,
  Filter extends Filters = Filters,
> {
  readonly kind: Kind;
  readonly item: z.ZodType<Item>;
  readonly draft: z.ZodType<Draft, DraftInput>;
  readonly changes: z.ZodType<Changes>;
  readonly list: Operation<Item[], undefined, undefined, undefined, Filter>;
  readonly get: Operation<Item, undefined, undefined, IdParams>;
  readonly create: Operation<Item, Draft, DraftInput, undefined>;
  readonly update: Operation<Item, Changes, Changes, IdParams>;
  readonly remove: Operation<undefined, undefined, undefined, IdParams>;
}

interface ResourceDeclaration<Item, Draft, DraftInput, Changes, Filter> {
  readonly item: z.ZodType<Item>;
  /** What a create takes. */
  readonly draft: z.ZodType<Draft, DraftInput>;
  /** What an update takes. */
  readonly changes: z.ZodType<Changes>;
  readonly filters: Filter;
  readonly createStatus?: 200 | 201;
  readonly emptyIs204?: boolean;
  readonly bodyLimit?: number;
}

export function resource<Item extends Identified, Draft, DraftInput, Changes, Filter extends Filters>(
  kind: Kind,
  declaration: ResourceDeclaration<Item, Draft, DraftInput, Changes, Filter>,
): Resource<Item, Draft, DraftInput, Changes, Filter> {
  const { item, draft, changes, filters, createStatus = 201, emptyIs204, bodyLimit } = declaration;
  const { role, writerRole } = kindFacts(kind);
  const noun = nounOf(kind);
  const path = pathOf(kind);
  const one = { path: `${path}/{id}`, params: idParams };
  const read = { method: 'GET', role: role ?? 'MONITOR' } as const;
  const write = { role: writerRole ?? role ?? 'ADMIN', reply: item, bodyLimit } as const;
  return {
    kind,
    item,
    draft,
    changes,
    list: { ...read, path, summary: `List ${plural(noun)}`, filters, reply: z.array(item), emptyIs204 },
    get: { ...read, ...one, summary: `Get one ${noun}`, reply: item },
    create: {
      ...write,
      method: 'POST',
      path,
      summary: `Create one ${noun}`,
      body: draft,
      status: createStatus,
    },
    update: {
      ...write,
      ...one,
      method: 'PUT',
      summary: `Change one ${noun}`,
      body: changes as z.ZodType<Changes, Changes>,
    },
    remove: { ...one, method: 'DELETE', role: write.role, summary: `Delete one ${noun}` },
  };
}

export function operationsOf({ list, get, create, update, remove }: Resource): Operation[] {
  return [list, get, create, update, remove];
}

export const idFilter = { id };

export type ManyOperation<Body = undefined, Input = undefined> = Operation<
  MultiStatus,
  Body,
  Input,
  undefined,
  typeof idFilter
>;

/** `DELETE ...?filter=(id=1;2)`, with a result for each id. */
export function removeMany(kind: Kind): ManyOperation {
  const summary = `Delete several ${plural(nounOf(kind))}`;
  return {
    method: 'DELETE',
    path: pathOf(kind),
    summary,
    role: 'ADMIN',
    filters: idFilter,
    reply: multiStatus,
  };
}

/** The schema of a stored item: its id, its fields and, on the wire, its address under each of `urlNames`. */
export function itemOf<Shape extends z.ZodRawShape>(
  kind: Kind,
  shape: Shape,
  urlNames: readonly string[] = ['url'],
): z.ZodObject<{ id: typeof id } & Shape> {
  const url: WireOnlyField<Identified> = { schema: z.string(), of: (item) => urlOf({ kind, id: item.id }) };
  return noted(z.object({ id, ...shape }), {
    wireOnlyFields: Object.fromEntries(urlNames.map((name) => [name, url])),
  });
}

type Changed<Shape extends z.ZodRawShape> = {
  [Key in keyof Shape]: z.ZodOptional<z.ZodType<z.output<Shape[Key]>>>;
};

/** An update changes only what it sends, so here no field is required and none has a default. */
export function changesTo<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Changed<Shape>> {
  const entries = Object.entries(shape).map(([key, schema]) => {
    const bare = schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault ? schema.unwrap() : schema;
    return [key, noted(z.optional(bare), notesOf(schema))];
  });
  return z.object(Object.fromEntries(entries) as Changed<Shape>);
}
