import { nounOf, type Kind } from './kinds.ts';

/** Only for text that starts with our own words. A name that someone typed keeps its case. */
export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** `sourceNodes` and `SOURCE_NODES` both read "Source nodes". */
export function inSentenceCase(identifier: string): string {
  const words = identifier.replace(/([a-z])([A-Z])/g, '$1 $2').replaceAll('_', ' ');
  return capitalized(words.toLowerCase())
    .replace(/\bvoip\b/i, 'VoIP')
    .replace(/\b(sip|udp|tcp|tls|mos|asr|snmp|uri|cpu|lan)\b/gi, (word) => word.toUpperCase());
}

export function plural(noun: string): string {
  if (/[^aeiou]y$/.test(noun)) return `${noun.slice(0, -1)}ies`;
  return /[sx]$/.test(noun) ? `${noun}es` : `${noun}s`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${count === 1 ? noun : plural(noun)}`;
}

export function onOrOff(isOn: boolean): string {
  return isOn ? 'On' : 'Off';
}

export function quoted(text: string): string {
  return `“${text}”`;
}

/** Settings have no name, and there is only one of each. */
export function titled({ kind, name }: { readonly kind: Kind; readonly name: string }): string {
  return name === '' ? `the ${nounOf(kind)}` : `${nounOf(kind)} ${quoted(name)}`;
}

/** "a, b and c", or "a, b, c and 4 more" past `most`. */
export function listed(parts: readonly string[], conjunction = 'and', most = Infinity): string {
  const rest = parts.length - most;
  const shown = rest > 0 ? [...parts.slice(0, most), `${rest.toLocaleString('en')} more`] : parts;
  if (shown.length < 2) return shown.join('');
  return `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.slice(-1).join('')}`;
}

export function clipped(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** The wish with the lowest number after it that none of `taken` has as its name. From 0, the bare wish comes first. */
export function unusedName(
  preferred: string,
  taken: readonly { readonly name: string }[],
  from: 0 | 1 = 0,
): string {
  const names = new Set(taken.map(({ name }) => name));
  const stem = clipped(preferred, 110);
  let name = from === 0 ? stem : `${stem} 1`;
  for (let number = 2; names.has(name); number++) name = `${stem} ${number}`;
  return name;
}

/** An ISO 8601 time in UTC, to the second. */
export function inUtc(time: string): string {
  return `${time.slice(0, 19).replace('T', ' ')} UTC`;
}

/** Another system's text, made fit for a field of one line. */
export function clippedLine(text: string, length: number): string {
  return clipped(text.trim(), length)
    .replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]+/gu, ' ')
    .trim();
}
