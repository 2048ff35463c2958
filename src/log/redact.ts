const HIDDEN = '[hidden]';

const SECRET_NAME = /passw|passphrase|secret|token|cookie|authorization|community|key$/i;

/** Each pattern's first group is kept, and the rest of its match is hidden. */
const secretPatterns: readonly RegExp[] = [
  // Up to the last @, since a password that was typed unescaped may hold one, or a slash.
  /(:\/\/[^\s:/]{0,256}:)\S{1,1024}(?=@)/g,
  /(\b(?:Basic|Bearer) +)[\w+/=.~-]{8,}/g,
  /(\b(?:set-)?cookie: *)[^\r\n]+/gi,
  /((?:password|passphrase|secret|token|key|community)(?:=|" ?: ?))(?:"(?:[^"\\]|\\.)*"|[^\s&]+)/gi,
  // JSON.parse quotes the text around a fault.
  /(Unexpected token )[^]{1,100}?(?= is not valid JSON)/g,
];

/** For text that others wrote, such as a library's error, which may quote what it was given. */
export function redact(text: string): string {
  return secretPatterns.reduce((result, pattern) => result.replace(pattern, `$1${HIDDEN}`), text);
}

/** No object is written out: its properties could hold anything, as a failed query's hold its parameters. */
export function redactField(name: string, value: unknown): string | number | boolean | undefined {
  if (value === undefined || value === null) return undefined;
  if (SECRET_NAME.test(name)) return HIDDEN;
  if (typeof value === 'number' || typeof value === 'boolean') return value;
  if (typeof value === 'string') return redact(value);
  return value instanceof Error ? redact(describeError(value)) : HIDDEN;
}

const MOST_CAUSES = 3;

function describeError(error: Error, depth = 0): string {
  const cause: unknown = error instanceof AggregateError ? error.errors[0] : error.cause;
  const own = error.stack ?? String(error);
  return cause instanceof Error && depth < MOST_CAUSES
    ? `${own}\nCaused by ${describeError(cause, depth + 1)}`
    : own;
}
