import { z } from 'zod';
import { id } from './fields.ts';
import type { CallerRole } from './role.ts';

export type Method = 'GET' | 'POST' | 'PUT' | 'DELETE';

export type LeastRole = 'ANYONE' | 'MONITOR' | 'OPERATOR' | 'ADMIN' | 'SECURITY_ADMIN';
export type Filters = Record<string, z.ZodType>;

/** One operation of the API. The server, the console's client and the OpenAPI document all read this. */
export interface Operation<
  Reply = unknown,
  Body = unknown,
  Input = unknown,
  Params = unknown,
  Filter extends Filters = Filters,
> {
  readonly method: Method;
  /** Under the API's root, with `{name}` for a parameter. Paths under `/ext/` are Trunkline's own. */
  readonly path: string;
  readonly summary: string;
  /** The least role that may call it. */
  readonly role: LeastRole;
  /** The machine roles that may call it too. */
  readonly alsoFor?: readonly CallerRole[];
  /** Those that the path does not name are plain parameters of the query. */
  readonly params?: z.ZodType<Params>;
  readonly filters?: Filter;
  readonly body?: z.ZodType<Body, Input>;
  readonly reply?: z.ZodType<Reply>;
  /** 200 unless given. */
  readonly status?: 200 | 201 | 202;
  readonly emptyIs204?: boolean;
  /** Routers depend on it, so `--strict-api` leaves it on. */
  readonly isAlwaysServed?: boolean;
  /** In bytes, where a body may be larger than most. */
  readonly bodyLimit?: number;
}

// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- no filters means no keys
type NoFilters = {};

export function operation<
  Reply = undefined,
  Body = undefined,
  Input = undefined,
  Params = undefined,
  Filter extends Filters = NoFilters,
>(declaration: Operation<Reply, Body, Input, Params, Filter>): Operation<Reply, Body, Input, Params, Filter> {
  return declaration;
}

export const idParams = z.object({ id });
export type IdParams = z.output<typeof idParams>;

/** As an operation's body: a file of any content type, sent as it is. */
export const fileBody = z.custom(
  (bytes) => bytes instanceof Uint8Array && bytes.length > 0,
  'The file is empty.',
) as z.ZodType<Uint8Array, Blob | FormData>;

export function isInPath({ path }: Operation, parameter: string): boolean {
  return path.includes(`{${parameter}}`);
}

export const MEBIBYTE = 1024 * 1024;

export function isExtension({ path }: Operation): boolean {
  return path.startsWith('/ext/');
}

export function signatureOf({ method, path }: Operation): string {
  return `${method} ${path}`;
}

const ranks: Partial<Record<CallerRole | 'ANYONE', number>> = {
  ANYONE: 0,
  MONITOR: 1,
  OPERATOR: 2,
  ADMIN: 3,
  SECURITY_ADMIN: 4,
};

export function mayCall(
  role: CallerRole,
  { role: least, alsoFor = [] }: Pick<Operation, 'role' | 'alsoFor'>,
): boolean {
  return alsoFor.includes(role) || (ranks[role] ?? 0) >= (ranks[least] ?? Infinity);
}
