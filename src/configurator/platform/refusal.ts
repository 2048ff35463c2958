import { isRecord } from '../../contract/collections.ts';
import { nounOf, type Kind, type NamedReference } from '../../contract/kinds.ts';
import type { FieldPath } from '../../contract/problem.ts';
import type { RecentEdit, RefusalCode } from '../../contract/refusal.ts';

interface RefusalDetails {
  /** The field of the request at fault, by the code's names. */
  readonly path?: FieldPath;
  readonly blockers?: readonly NamedReference[];
  readonly edits?: readonly RecentEdit[];
  readonly retryAfterSeconds?: number;
}

/** A request that cannot be met, with a sentence that says why. Thrown inside a change, it undoes the change. */
export class Refusal extends Error {
  readonly code: RefusalCode;
  readonly details: RefusalDetails;

  constructor(code: RefusalCode, message: string, details: RefusalDetails = {}) {
    super(message);
    this.code = code;
    this.details = details;
  }
}

export function invalid(path: FieldPath, message: string): Refusal {
  return new Refusal('invalid', message, { path });
}

export function notFound(kind: Kind, id: number | string, path?: FieldPath): Refusal {
  return new Refusal('notFound', `There is no ${nounOf(kind)} with the id ${id}. It may have been deleted.`, {
    path,
  });
}

/** Runs a part of a request, so that a refusal of one of its fields names the whole path. */
export async function within<Result>(path: FieldPath, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { code, message, details } = error;
    throw new Refusal(code, message, { ...details, path: [...path, ...(details.path ?? [])] });
  }
}

export const DISK_FULL =
  "The server's disk is full, or cannot be written to. Nothing was changed. Make room, and try again.";

/** As the file system, SQLite and PostgreSQL each say it. */
export function isDiskFull(error: unknown): boolean {
  return (
    isRecord(error) &&
    ['ENOSPC', 'EDQUOT', 'SQLITE_FULL', 'SQLITE_IOERR_WRITE', '53100'].includes(String(error.code))
  );
}

/** What a user is told of an error in long work. */
export function reasonFor(error: unknown): string {
  if (error instanceof Refusal) return error.message;
  return isDiskFull(error) ? DISK_FULL : 'The server failed. Its log has the cause.';
}
