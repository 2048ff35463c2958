import type { Readable } from 'node:stream';

/**
 * Gives together the lines that arrived together. Only a line feed ends a line, and what follows the last one was cut
 * short. From Node 24, `readline` would also break at U+2028 and U+2029, which JSON leaves unescaped.
 */
export async function* readLines(input: Readable): AsyncGenerator<string[]> {
  let unfinished = '';
  for await (const piece of input.setEncoding('utf8') as AsyncIterable<string>) {
    const lines = piece.split('\n');
    lines[0] = unfinished + (lines[0] ?? '');
    unfinished = lines.pop() ?? '';
    if (lines.length > 0) yield lines;
  }
}
