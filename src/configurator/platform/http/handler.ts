import type { FastifyReply, FastifyRequest } from 'fastify';
import type { ListQuery } from '../../../contract/list-query.ts';
import type { Filters, Operation } from '../../../contract/operation.ts';
import type { Change } from '../changes/change.ts';
import type { Actor } from '../changes/journal-entry.ts';
import type { Platform } from '../platform.ts';
import type { Caller } from './caller.ts';

/** One request, from a caller who may make it. */
export interface Exchange extends Platform {
  readonly request: FastifyRequest;
  readonly reply: FastifyReply;
  readonly actor: Actor;
  /** Who the caller is by now. For a response that outlives the check which let it in. */
  readonly identifyAgain: () => Promise<Caller>;
  /** Applies a change in the caller's name. */
  readonly change: <Result>(work: (change: Change) => Promise<Result>) => Promise<Result>;
}

/** With its parts checked against the operation's schemas, and in the code's own names. */
export interface Request<
  Body = unknown,
  Params = unknown,
  Filter extends Filters = Filters,
> extends Exchange {
  readonly params: Params;
  readonly body: Body;
  readonly query: ListQuery<keyof Filter & string>;
}

export interface Handler {
  readonly operation: Operation;
  readonly run: (request: Request) => unknown;
}

// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- an operation with no reply may return nothing
type Answer<Reply> = Reply | (Reply extends undefined ? void : never);

export function handle<Reply, Body, Params, Filter extends Filters>(
  operation: Operation<Reply, Body, unknown, Params, Filter>,
  run: (request: Request<Body, Params, Filter>) => NoInfer<Answer<Reply> | Promise<Answer<Reply>>>,
): Handler {
  return { operation, run: run as Handler['run'] };
}
