import type { Directory, DirectoryKind } from '../../../../contract/identity/directory-sync.ts';
import type { Subject } from '../../../platform/changes/subject.ts';
import type { SyncColumns } from '../../../platform/database/identity-tables.ts';
import type { LoadingNeeds } from '../needs.ts';
import type { UserDiff } from '../user-diff.ts';

export interface ReadRequest<Item> {
  readonly item: Item & SyncColumns;
  /** The mark from which to read changes. Without it, everyone is read. */
  readonly since: string | undefined;
  /** It starts with the users that are stored. */
  readonly diff: UserDiff;
  /** To call after each page with the number of users so far. It throws if the read must end. */
  readonly progress: (count: number) => Promise<void>;
}

export interface ReadResult {
  readonly isFull: boolean;
  /** Where the next read of changes starts. */
  readonly mark: string;
  /** What else the directory's row says once the users are stored. */
  readonly columns?: object;
}

/** What one kind of directory adds to the sync that they all share. */
export interface DirectorySource<Item extends Directory = Directory> {
  readonly kind: DirectoryKind;
  readonly store: Subject<Item>;
  readonly journalAction: string;
  readonly alarmName: string;
  /** The failures that are the directory's. They raise the alarm. */
  readonly Fault: new (message: string) => Error;
  /** Compares what the directory has with `diff`, and stores no user. */
  read(needs: LoadingNeeds, request: ReadRequest<Item>): Promise<ReadResult>;
}
