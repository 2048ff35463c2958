import type { CallFileReading } from '../../../contract/calls/comparison.ts';

/** A call in a file's own words. A field is undefined where the file has no such column. */
export interface WrittenCall {
  readonly line: number;
  readonly time: string | undefined;
  readonly caller: string;
  readonly called: string;
  readonly node: string;
  /** Each trunk's name, its address, or both. A call that was not sent on has no outgoing one. */
  readonly incoming: readonly string[];
  readonly outgoing: readonly string[];
  readonly sent: string;
  /** The caller's final response. */
  readonly status?: number | undefined;
}

export interface WrittenCalls extends Pick<CallFileReading, 'format' | 'columns'> {
  /** Reading stops soon after there are more than one comparison takes. */
  readonly calls: readonly WrittenCall[];
}

const MOST_LISTED = 50;

export class UnusedLines {
  count = 0;
  readonly first: CallFileReading['unusedLines'] = [];

  add(line: number, reason: string): void {
    if (++this.count <= MOST_LISTED) this.first.push({ line, reason });
  }
}
