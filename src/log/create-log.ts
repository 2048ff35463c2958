import { pino } from 'pino';
import { logTo, type Log, type LogLevel } from './log.ts';
import { redact, redactField } from './redact.ts';

export const logFormats = ['text', 'json'] as const;

export interface LogSettings {
  readonly level: LogLevel;
  readonly format: (typeof logFormats)[number];
}

/** What could end a line, move a terminal's cursor, or turn the text around. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

function printable(text: string): string {
  return text.replace(UNPRINTABLE, (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function asText(json: string): string {
  const { time, level, msg, ...fields } = JSON.parse(json) as Record<'time' | 'level' | 'msg', string>;
  const pairs = Object.entries<unknown>(fields).map(
    ([name, value]) =>
      `${name}=${typeof value === 'string' && /^[\w.:/-]+$/.test(value) ? value : JSON.stringify(value)}`,
  );
  return [time, level.toUpperCase().padEnd(5), msg, ...pairs].join(' ');
}

/** Each entry is one line. By default it goes to `console.error`, which survives a standard error that has been closed. */
export function createLog(
  { level: threshold, format }: LogSettings,
  writeLine: (line: string) => void = console.error,
): Log {
  const logger = pino(
    {
      level: threshold,
      base: null,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
    },
    { write: (json) => writeLine(printable(format === 'json' ? json.trimEnd() : asText(json))) },
  );
  return logTo(({ level, fields, message }) => {
    if (!logger.isLevelEnabled(level)) return;
    const safe = Object.entries(fields).map(([name, value]) => [name, redactField(name, value)] as const);
    logger[level](Object.fromEntries(safe), redact(message));
  });
}
