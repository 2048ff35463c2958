import type { NamedReference } from '../../contract/kinds.ts';
import type { FieldPath } from '../../contract/problem.ts';

interface Details {
  readonly status?: number;
  readonly path?: FieldPath;
  readonly blockers?: readonly NamedReference[];
}

/** Any failed request, with a message that can be shown as it is. */
export class ApiError extends Error {
  /** The server's code, or `unreachable` or `unreadable`. */
  readonly code: string;
  readonly status: number;
  /** The field at fault, by the form's names. */
  readonly path: FieldPath;
  readonly blockers: readonly NamedReference[];

  constructor(code: string, message: string, { status = 0, path = [], blockers = [] }: Details = {}) {
    super(message);
    this.code = code;
    this.status = status;
    this.path = path;
    this.blockers = blockers;
  }
}
