import type { FastifyRequest } from 'fastify';
import type { Operation } from '../../../contract/operation.ts';
import type { CallerRole } from '../../../contract/role.ts';
import type { WallViews } from '../../../contract/security/wall-views.ts';

export interface Caller {
  readonly name: string;
  readonly role: CallerRole;
  /** Only a local operator has one. */
  readonly operatorId?: number | undefined;
  /** Only a node that signed in with its own credential has one. */
  readonly nodeId?: number | undefined;
  /** Only a display link has them. */
  readonly wall?: WallViews;
  readonly isApiToken?: boolean;
  /** A part of this very process. */
  readonly isOwn?: boolean;
}

declare module 'fastify' {
  interface FastifyRequest {
    /** Undefined only for an operation that anyone may call. */
    caller?: Caller | undefined;
  }
}

/** Says who a request is from, and whether they may make it. Each throws a refusal if not. */
export interface AccessControl {
  readonly authorize: (request: FastifyRequest, operation: Operation) => Promise<Caller | undefined>;
  /** It does not count as activity. */
  readonly identify: (request: FastifyRequest) => Promise<Caller>;
}
