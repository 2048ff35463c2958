/** Calls an operation of the contract. Every request of the console goes through here. */
import type { z } from 'zod';
import { API_ROOT } from '../../contract/kinds.ts';
import { formatListQuery, type FilterValue, type Paging, type Where } from '../../contract/list-query.ts';
import { fileBody, isInPath, type Filters, type Operation } from '../../contract/operation.ts';
import { refusalBody } from '../../contract/refusal.ts';
import { ENTRY_HEADER, undoEntry } from '../../contract/safety/undo.ts';
import { IDLE_HEADER } from '../../contract/system.ts';
import { decode } from '../../contract/wire/decode.ts';
import { encode } from '../../contract/wire/encode.ts';
import { pathFromWire, wirePath } from '../../contract/wire/field-path.ts';
import { layoutOf } from '../../contract/wire/layout.ts';
import { lenientDecode } from '../../contract/wire/lenient-decode.ts';
import { ApiError } from './api-error.ts';
import { displayKey, keyRefusals } from './display-key.ts';
import { isIdle } from './idleness.ts';
import { lastOwnEntry, markSessionExpired } from './session.ts';

export interface Arguments<Input = unknown, Params = unknown, Filter extends Filters = Filters> {
  readonly params?: Params;
  readonly where?: Where<Filter>;
  readonly paging?: Paging;
  readonly body?: Input;
  /** The ETag that the item had when it was read. */
  readonly version?: string | undefined;
}

export interface Versioned<Reply> {
  readonly reply: Reply;
  readonly version: string | undefined;
}

export async function call<Reply, Input, Params, Filter extends Filters>(
  operation: Operation<Reply, unknown, Input, Params, Filter>,
  given: NoInfer<Arguments<Input, Params, Filter>> = {},
  signal?: AbortSignal,
): Promise<Reply> {
  return (await callVersioned(operation, given, signal)).reply;
}

export async function callVersioned<Reply, Input, Params, Filter extends Filters>(
  operation: Operation<Reply, unknown, Input, Params, Filter>,
  given: NoInfer<Arguments<Input, Params, Filter>>,
  signal?: AbortSignal,
): Promise<Versioned<Reply>> {
  const response = await send(operation, given, signal);
  const nothing = operation.reply && layoutOf(operation.reply).type === 'object' ? {} : [];
  const json =
    response.status === 204 ? nothing : ((await response.json().catch(() => undefined)) as unknown);
  const reply = operation.reply && readReply(operation.reply, json);
  return { reply: reply as Reply, version: response.headers.get('etag') ?? undefined };
}

export function readReply<Reply>(schema: z.ZodType<Reply>, json: unknown): Reply {
  const decoded = lenientDecode(schema, json);
  if (decoded.ok) return decoded.value;
  const { path, message } = decoded.problem;
  throw new ApiError(
    'unreadable',
    `The server's answer cannot be read. ${wirePath(schema, path) || 'Body'}: ${message}`,
  );
}

export function callerHeaders(): Record<string, string> {
  const key = displayKey();
  return {
    'x-requested-with': 'Trunkline',
    ...(isIdle() && { [IDLE_HEADER]: '1' }),
    ...(key !== undefined && { authorization: `Bearer ${key}` }),
  };
}

export async function send<Filter extends Filters>(
  operation: Operation<unknown, unknown, unknown, unknown, Filter>,
  { params, where = {}, paging, body, version }: Arguments<unknown, unknown, Filter>,
  signal?: AbortSignal,
): Promise<Response> {
  const path = operation.path.replace(/\{(\w+)\}/g, (_, name: string) =>
    encodeURIComponent(String((params as Record<string, unknown>)[name])),
  );
  const plain = Object.entries<FilterValue | undefined>({ ...(params as object) }).filter(
    ([name, value]) => value !== undefined && !isInPath(operation, name),
  );
  const filters = operation.filters ? formatListQuery(operation.filters, where, paging) : [];
  const query = new URLSearchParams([
    ...filters,
    ...plain.map(([name, value]) => [name, String(value)]),
  ]).toString();
  const isFile = operation.body === fileBody;
  const response = await fetch(`${API_ROOT}${path}${query && `?${query}`}`, {
    method: operation.method,
    signal,
    headers: {
      ...callerHeaders(),
      // The browser writes a form's type itself, with its boundary.
      ...(operation.body &&
        !(body instanceof FormData) && {
          'content-type': isFile ? 'application/octet-stream' : 'application/json',
        }),
      ...(version !== undefined && { 'if-match': version }),
    },
    body: isFile
      ? (body as Blob | FormData)
      : operation.body && JSON.stringify(encode(operation.body, body, { withSecrets: true })),
  }).catch((error: unknown) => {
    throw signal?.aborted ? error : new ApiError('unreachable', 'The server cannot be reached.');
  });
  if (response.headers.has(ENTRY_HEADER))
    lastOwnEntry.set({
      id: Number(response.headers.get(ENTRY_HEADER)),
      path: operation.path,
      undoes: operation.path === undoEntry.path ? (params as { id: number }).id : undefined,
    });
  if (response.ok) return response;
  if (response.status === 401 && operation.role !== 'ANYONE') {
    if (displayKey() === undefined) markSessionExpired();
    else keyRefusals.set(keyRefusals.get() + 1);
  }
  throw await errorIn(response, operation);
}

async function errorIn(response: Response, operation: Operation): Promise<ApiError> {
  const { status } = response;
  const decoded = decode(refusalBody, await response.json().catch(() => undefined));
  if (!decoded.ok)
    return new ApiError('unreadable', `The server answered with status ${status}.`, { status });
  const { code, description, field = '', blockers, edits } = decoded.value;
  const message = description.startsWith(`${field}: `) ? description.slice(field.length + 2) : description;
  return new ApiError(code, message, { status, blockers, edits, path: pathFromWire(operation.body, field) });
}
