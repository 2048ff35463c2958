import { createLog, type LogSettings } from '../log/create-log.ts';
import type { Log } from '../log/log.ts';
import { version } from './installation.ts';

/** The flags of `serve`, `router` and `console`. */
export interface LogFlags {
  readonly logLevel: LogSettings['level'];
  readonly logFormat: LogSettings['format'];
}

let jsonLog: Log | undefined;

export function openLog({ logLevel, logFormat }: LogFlags): Log {
  const log = createLog({ level: logLevel, format: logFormat });
  if (logFormat === 'json') jsonLog = log;
  return log;
}

/** For what whoever runs the command must put right. It is shown at every level: as it is, or as an entry where the log is JSON. */
export function printProblem(problem: unknown): void {
  if (!jsonLog) console.error(problem);
  else if (typeof problem === 'string') jsonLog.error({}, problem);
  else jsonLog.error({ err: problem }, 'The command failed');
}

/** Logs the start, and the stop that SIGINT or SIGTERM begins. */
export function runUntilSignal(
  log: Log,
  started: { readonly command: string; readonly url: string; readonly sipPort?: number },
  stop: () => Promise<unknown>,
): void {
  log.info({ ...started, version, pid: process.pid }, 'Started');
  for (const signal of ['SIGINT', 'SIGTERM'])
    process.once(signal, () => {
      log.info({ signal }, 'Stopping');
      void stop().then(() => log.info({}, 'Stopped'));
    });
}
