/** The query of a list: `?filter=(a=1;2,b~text)&limit=25`. A comma is AND, a semicolon OR. */
import { z } from 'zod';
import { text, timestamp } from './fields.ts';
import type { Filters, Operation } from './operation.ts';
import type { Problem } from './problem.ts';
import { decode, type Decoded } from './wire/decode.ts';
import { objectShapeOf, type Field } from './wire/layout.ts';
import { noted, wire } from './wire/notes.ts';
import { clipped, listed, quoted } from './wording.ts';

export const LARGEST_PAGE = 10_000;
const MOST_TERMS = 1000;

export type FilterValue = string | number | boolean;

export interface Term<Key extends string = string> {
  readonly key: Key;
  readonly contains: boolean;
  readonly value: FilterValue;
}

const paging = z.object({
  limit: z.int().min(1).max(LARGEST_PAGE).optional(),
  page: z.int().min(1).max(100_000_000).optional(),
  /** Only items newer than this id. */
  before: z.int().min(0).optional(),
  /** Only items older than this id. */
  after: z.int().min(0).optional(),
  sort: z
    .string()
    .regex(/^(\w+[: ])?(asc|desc)$|^\w+$/i, 'Must be ASC, DESC, a filter key, or one such as name:DESC.')
    .optional(),
});
export type Paging = z.output<typeof paging>;

export const pagingFields = paging.shape;

export interface ListQuery<Key extends string = string> extends Omit<Paging, 'sort'> {
  /** Every clause must hold; within one, any term may. */
  readonly clauses: readonly (readonly Term<Key>[])[];
  readonly sortBy?: Key;
  readonly descending?: boolean;
}

export type QueryOf<Of extends Operation> = ListQuery<keyof NonNullable<Of['filters']> & string>;

export const textFilter = text(500);

export const searchFilter = noted(textFilter, { searches: true });

/** A list's search box, under both of the guide's spellings. */
export const freeSearch = wire(searchFilter, 'searchString', 'seachString');

/** A time as ISO 8601, or as seconds or milliseconds since 1970. */
export const timeFilter = z.preprocess((value) => {
  if (typeof value !== 'string') return value;
  if (!/^\d{9,13}$/.test(value)) return value.replace(/ (?=\d\d:\d\d$)/, '+');
  return new Date(Number(value) * (value.length > 11 ? 1 : 1000)).toISOString();
}, timestamp);

class QueryFault extends Error {
  readonly problem: Problem;

  constructor(field: string, message: string) {
    super(message);
    this.problem = { path: [field], message };
  }
}

export function parseListQuery(filters: Filters, params: URLSearchParams): Decoded<ListQuery> {
  try {
    return { ok: true, value: readQuery(filters, params) };
  } catch (error) {
    if (error instanceof QueryFault) return { ok: false, problem: error.problem };
    throw error;
  }
}

function readQuery(filters: Filters, params: URLSearchParams): ListQuery {
  const { fields, fieldsByName } = objectShapeOf(filters);
  const settings = Object.fromEntries([...params].filter(([key]) => isPagingKey(key)));
  const fieldNamed = (name: string, where: string): Field => {
    const field = fieldsByName.get(name.toLowerCase());
    if (field) return field;
    const known = [
      ...fields.map(({ wireName }) => wireName),
      ...(where === 'filter' ? Object.keys(pagingFields) : []),
    ];
    throw new QueryFault(
      where,
      `${quoted(clipped(name, 40))} is not a key here. Use ${listed(known, 'or')}.`,
    );
  };

  const clauses: Term[][] = [];
  for (const clause of params.getAll('filter').flatMap(clausesIn)) {
    const terms = termsIn(clause, (name) => fieldsByName.has(name.toLowerCase()));
    const [first] = terms;
    if (first && isPagingKey(first.name)) settings[first.name] = first.text;
    else clauses.push(terms.map((term) => typedTerm(term, fieldNamed(term.name, 'filter'), filters)));
  }
  if (clauses.flat().length > MOST_TERMS)
    throw new QueryFault('filter', `Must have at most ${MOST_TERMS} values.`);

  // A list whose columns are not fixed has `sort` among its filters, and finds the column itself.
  if ('sort' in filters) {
    const { sort = '', ...others } = settings;
    const { sort: _none, ...rest } = valueOf(decode(paging, numbersIn(others)), 'filter');
    return {
      ...rest,
      clauses,
      descending: sort.startsWith('-'),
      sortBy: sort.replace(/^-/, '').trim() || undefined,
    };
  }
  const { sort = '', ...rest } = valueOf(decode(paging, numbersIn(settings)), 'filter');
  const [, key, direction] = /^(.*?)[: ]?(asc|desc)?$/i.exec(sort) ?? [];
  const descending = direction ? direction.toLowerCase() === 'desc' : undefined;
  return { ...rest, clauses, descending, sortBy: key ? fieldNamed(key, 'sort').key : undefined };
}

function isPagingKey(key: string): boolean {
  return Object.hasOwn(pagingFields, key);
}

function numbersIn(settings: Record<string, string>): Record<string, unknown> {
  const entries = Object.entries(settings);
  return Object.fromEntries(
    entries.map(([key, value]) => [key, /^\d+$/.test(value) ? Number(value) : value]),
  );
}

function valueOf<Value>(decoded: Decoded<Value>, field: string): Value {
  if (decoded.ok) return decoded.value;
  throw new QueryFault(String(decoded.problem.path[0] ?? field), decoded.problem.message);
}

function clausesIn(filter: string): string[] {
  const trimmed = filter.trim();
  if (!trimmed.startsWith('(')) return trimmed === '' ? [] : split(trimmed, ',');
  const [inside = '', ...rest] = split(trimmed.slice(1), ')');
  if (rest.length !== 1 || rest[0] !== '') {
    throw new QueryFault('filter', 'Must end with its only “)”. Write “\\)” for one inside a value.');
  }
  return inside.trim() === '' ? [] : split(inside, ',');
}

/** Splits where the separator is not escaped, and keeps the escapes. */
function split(source: string, separator: string): string[] {
  const parts: string[] = [];
  let start = 0;
  for (let index = 0; index < source.length; index++) {
    if (source[index] === '\\') index++;
    else if (source[index] === separator) {
      parts.push(source.slice(start, index));
      start = index + 1;
    }
  }
  return [...parts, source.slice(start)];
}

interface RawTerm {
  readonly name: string;
  readonly operator: string;
  readonly text: string;
}

/** After a semicolon comes another value for the same key, or a whole term that starts with a known key. */
function termsIn(clause: string, isKey: (name: string) => boolean): RawTerm[] {
  const terms: RawTerm[] = [];
  for (const part of split(clause, ';')) {
    const [, name, operator = '=', rest = ''] = /^\s*(\w+)\s*([=~])(.*)$/s.exec(part) ?? [];
    const previous = terms.at(-1);
    if (name !== undefined && (!previous || isKey(name)))
      terms.push({ name, operator, text: unescaped(rest) });
    else if (previous) terms.push({ ...previous, text: unescaped(part) });
    else throw new QueryFault('filter', `${quoted(clipped(part, 40))} must read key=value or key~text.`);
  }
  return terms;
}

function unescaped(value: string): string {
  // A bare "+" in a URL arrives as a space, and phone numbers start with one.
  return value.replace(/^ (?=\d)/, '+').replace(/\\([,;)\\=~])/g, '$1');
}

function typedTerm({ name, operator, text }: RawTerm, { key, layout }: Field, filters: Filters): Term {
  const contains = operator === '~' || layout.notes.searches === true;
  if (contains && layout.type !== 'string') throw new QueryFault(name, 'Is not text: compare it with “=”.');
  const value = valueOf(decode(filters[key] ?? z.never(), text), name) as FilterValue;
  return { key, contains, value };
}

export type Where<Filter extends Filters> = {
  readonly [Key in keyof Filter]?: z.output<Filter[Key]> | readonly z.output<Filter[Key]>[];
};

/** The inverse of `parseListQuery`. Empty values are left out, so a form's state can be passed as it is. */
export function formatListQuery<Filter extends Filters>(
  filters: Filter,
  where: Where<Filter>,
  settings: Paging = {},
): URLSearchParams {
  const clauses = objectShapeOf(filters).fields.flatMap(({ key, wireName, layout }) => {
    const values = ([where[key]].flat() as (FilterValue | undefined)[]).filter(
      (value) => value !== undefined && value !== '',
    );
    const escaped = values.map((value) => String(value).replace(/[,;)\\=~]/g, '\\$&'));
    return values.length === 0 ? [] : [`${wireName}${layout.notes.searches ? '~' : '='}${escaped.join(';')}`];
  });
  const params = new URLSearchParams(clauses.length > 0 ? { filter: `(${clauses.join(',')})` } : {});
  for (const [key, value] of Object.entries<FilterValue | undefined>(settings)) {
    if (value !== undefined) params.set(key, String(value));
  }
  return params;
}

/** For a query whose keys are parameters rather than conditions. */
export function filterValues<Key extends string>(
  { clauses }: ListQuery<Key>,
  key: NoInfer<Key>,
): FilterValue[] {
  return [
    ...new Set(
      clauses
        .flat()
        .filter((term) => term.key === key)
        .map(({ value }) => value),
    ),
  ];
}
