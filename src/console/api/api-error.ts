import type { NamedReference } from '../../contract/kinds.ts';
import type { FieldPath } from '../../contract/problem.ts';
import type { RecentEdit } from '../../contract/refusal.ts';

interface Details {
  readonly status?: number;
  readonly path?: FieldPath;
  readonly blockers?: readonly NamedReference[];
  readonly edits?: readonly RecentEdit[];
}

/** Any failed request, with a message that can be shown as it is. */
export class ApiError extends Error {
  /** The server's code, or `unreachable` or `unreadable`. */
  readonly code: string;
  readonly status: number;
  /** The field at fault, by the form's names. */
  readonly path: FieldPath;
  readonly blockers: readonly NamedReference[];
  /** With `stale`: who changed what meanwhile. */
  readonly edits: readonly RecentEdit[];

  constructor(
    code: string,
    message: string,
    { status = 0, path = [], blockers = [], edits = [] }: Details = {},
  ) {
    super(message);
    this.code = code;
    this.status = status;
    this.path = path;
    this.blockers = blockers;
    this.edits = edits;
  }
}
