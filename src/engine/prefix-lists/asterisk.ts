/** Translates the extension patterns of Asterisk, which FreePBX writes without the underscore. */
import type { Entry } from './entry.ts';

const DIGITS: Partial<Record<string, string>> = { X: 'x', Z: '[1-9]', N: '[2-9]' };

/** Without an underscore, brackets count only where both notations read them alike. */
export function isAsteriskPattern(text: string): boolean {
  return (
    text.startsWith('_') || (/^([\d+*#XZN -]|\[\d-\d\])+[.!]?$/.test(text) && /[XZN!]|[^.]\.$/.test(text))
  );
}

function translated(token: string): string | undefined {
  if (/^\[(\d-\d|[\d*#+])+\]$/.test(token)) return `[${token.match(/\d-\d|[\d*#+]/g)?.join() ?? ''}]`;
  return /^[\d+*#]$/.test(token) ? token : DIGITS[token.toUpperCase()];
}

export function fromAsterisk(pattern: string): Entry {
  const tokens: string[] = pattern.replace(/^_/, '').match(/\[[^\]]*\]|[^ -]/g) ?? [];
  const wildcard = /[.!]$/.test(pattern) ? tokens.pop() : undefined;
  const stray = tokens.find((token) => translated(token) === undefined);
  if (stray !== undefined) return { reason: `The “${stray}” of this Asterisk pattern cannot be translated.` };
  const start = tokens.map(translated).join('');
  if (wildcard === '.') return `${start}x`;
  if (start === '') return wildcard === '!' ? '*' : { reason: 'This Asterisk pattern is empty.' };
  // As a whole prefix a star means any number, and a last # ends the number.
  return wildcard === '!' ? start.replace(/^\*$|#$/, '[$&]') : `${start}#`;
}
