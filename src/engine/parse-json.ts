/** `JSON.parse` takes 80 ms over 300,000 short strings. This reads long lists of strings a part at a time. */
import { isList } from '../contract/collections.ts';
import type { Stepwise } from './stepwise.ts';

const LONGEST_READ_AT_ONCE = 100_000;
const TOKENS_PER_STEP = 20_000;

const OPEN_STRING = String.raw`"[^"\\]*(?:\\[^][^"\\]*)*`;

/** The closing quote is optional, or a string that never ends would be searched again from each quote in it. */
const STRING_OR_BRACKET = `${OPEN_STRING}"?|\\[`;
const RUN_OF_ENTRIES = String.raw`(?:[ \t\r\n]*(?:${OPEN_STRING}"|\d+)[ \t\r\n]*,){1024}`;

export function* parseJson(text: string): Stepwise<unknown> {
  if (text.length <= LONGEST_READ_AT_ONCE) return JSON.parse(text) as unknown;
  try {
    return yield* parseInParts(text);
  } catch {
    // Only the whole text gives the right position for the error.
    return JSON.parse(text) as unknown;
  }
}

/** The start of each long list is read here, and a random marker takes its place for `JSON.parse`. */
function* parseInParts(text: string): Stepwise<unknown> {
  const tokens = new RegExp(STRING_OR_BRACKET, 'g');
  const runs = new RegExp(RUN_OF_ENTRIES, 'y');
  const partsByMarker = new Map<unknown, unknown[][]>();
  let rest = '';
  let copiedTo = 0;
  let count = 0;
  for (let token = tokens.exec(text); token; token = tokens.exec(text)) {
    if (++count % TOKENS_PER_STEP === 0) yield;
    if (token[0] !== '[') continue;
    const start = tokens.lastIndex;
    const parts: unknown[][] = [];
    runs.lastIndex = start;
    for (let run = runs.exec(text); run; run = runs.exec(text)) {
      parts.push(JSON.parse(`[${run[0].slice(0, -1)}]`) as unknown[]);
      tokens.lastIndex = runs.lastIndex;
      yield;
    }
    if (parts.length === 0) continue;
    const marker = crypto.randomUUID();
    partsByMarker.set(marker, parts);
    rest += `${text.slice(copiedTo, start)}"${marker}",`;
    copiedTo = tokens.lastIndex;
  }
  if (partsByMarker.size === 0) return JSON.parse(text) as unknown;
  return JSON.parse(rest + text.slice(copiedTo), (_key, value: unknown) => {
    const parts = isList(value) ? partsByMarker.get(value[0]) : undefined;
    return parts && isList(value) ? ([] as unknown[]).concat(...parts, value.slice(1)) : value;
  }) as unknown;
}
