import { UnusableData } from '../configurator/platform/folder/unusable-data.ts';
import { Refusal } from '../configurator/platform/refusal.ts';

/** Something whoever runs the command can put right. It is shown as one line, without a stack. */
export class Failure extends Error {}

const causes: Record<string, string> = {
  EADDRINUSE: 'the port is in use',
  EADDRNOTAVAIL: 'this machine has no such address',
  ENOTFOUND: 'no host has that name',
  EAI_AGAIN: 'no host has that name',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  SQLITE_FULL: 'the disk is full',
  ECONNREFUSED: 'nothing is listening there',
  SQLITE_CORRUPT: 'its database file is damaged',
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of the path is a file, not a folder',
  EEXIST: 'it is a file, not a folder',
  EISDIR: 'it is a folder, not a file',
  SQLITE_CANTOPEN: 'its database cannot be opened for writing',
  SQLITE_READONLY: 'its database is read-only',
  SQLITE_NOTADB: 'its database file is not a database',
};

/** Runs a step whose failure has a cause outside the program, and says what could not be done and why. */
export async function attempt<Result>(
  goal: string,
  advice: string,
  step: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await step();
  } catch (error) {
    if (error instanceof Failure || error instanceof UnusableData) throw error;
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new Failure(`Cannot ${goal}: ${causes[code] ?? message.replace(/\.$/, '')}. ${advice}`);
  }
}

export function explain(error: unknown): unknown {
  return error instanceof Failure || error instanceof UnusableData || error instanceof Refusal
    ? error.message
    : error;
}
