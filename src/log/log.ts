/** The operator's log, as the configurator, the routers and the relay see it. */

export const logLevels = ['error', 'warn', 'info', 'debug'] as const;
export type LogLevel = (typeof logLevels)[number];

/** What varies goes here, and not in the message. An error goes under `err`. */
export type LogFields = Readonly<Record<string, unknown>>;

export type Log = Readonly<Record<LogLevel, (fields: LogFields, message: string) => void>>;

export interface LogEntry {
  readonly level: LogLevel;
  readonly fields: LogFields;
  readonly message: string;
}

export function logTo(write: (entry: LogEntry) => void): Log {
  const at =
    (level: LogLevel): Log[LogLevel] =>
    (fields, message) =>
      write({ level, fields, message });
  return { error: at('error'), warn: at('warn'), info: at('info'), debug: at('debug') };
}

export const NO_LOG: Log = logTo(() => undefined);
