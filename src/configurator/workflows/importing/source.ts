import type { Named } from '../../../contract/collections.ts';
import type { ImportRow } from '../../../contract/importing/import.ts';
import type { Change } from '../../platform/changes/change.ts';

export interface UploadedFile {
  /** Empty for a file that was sent as the whole body. */
  readonly name: string;
  readonly bytes: Uint8Array;
  /** The whole workbook, where `bytes` is its first sheet. */
  readonly workbook?: Uint8Array | undefined;
}

export interface ImportOptions {
  readonly nodeId?: number | undefined;
  /** For the node, where the import makes one. */
  readonly name?: string | undefined;
}

export interface Imported {
  readonly node: Named | undefined;
  /** The routing group that holds its rules. */
  readonly groupId: number | undefined;
  readonly rows: readonly ImportRow[];
  readonly warnings: readonly string[];
}

/** Another system whose routing can be imported. */
export interface ImportSource {
  /** What the file is, such as "a Mediant's CLI script", or undefined if it is not from this source. It never throws for text. */
  recognize(file: UploadedFile): string | undefined;
  /** A preview is this too, in a change that is rolled back. It throws a `FileFault` for a file that cannot be read. */
  apply(change: Change, files: readonly UploadedFile[], options: ImportOptions): Promise<Imported>;
}
