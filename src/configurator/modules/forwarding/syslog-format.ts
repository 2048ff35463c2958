/** RFC 5424. */
import { hostname } from 'node:os';
import type { SyslogLevel, SyslogSource } from '../../../contract/alarms/forwarding.ts';
import { clipped } from '../../../contract/wording.ts';

/** RFC 5612 sets this enterprise number aside for examples. Trunkline has none of its own; its MIB uses it too. */
export const ENTERPRISE = 32473;

const FACILITY_LOCAL0 = 16;
const LONGEST_TEXT = 1500;

const severities: Record<SyslogLevel, number> = { ERROR: 3, WARN: 4, INFO: 6, DEBUG: 7, TRACE: 7 };

export interface LogLine {
  readonly source: SyslogSource;
  readonly level: SyslogLevel;
  /** The MSGID, such as ALARM. */
  readonly type: string;
  readonly time: string;
  readonly data: Readonly<Record<string, string | number>>;
  readonly text: string;
}

/** A line break in an alarm would otherwise start a line of its sender's choosing in the receiver's file. */
function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ');
}

const HOST = hostname().replace(/[^!-~]/g, '') || '-';

export function syslogMessageOf({ level, type, time, data, text }: LogLine): Buffer {
  const parameters = Object.entries(data).map(
    ([name, value]) => ` ${name}="${oneLine(String(value)).replace(/["\\\]]/g, '\\$&')}"`,
  );
  const message = clipped(oneLine(text), LONGEST_TEXT);
  const mark = /[^ -~]/.test(message) ? '\uFEFF' : '';
  const priority = FACILITY_LOCAL0 * 8 + severities[level];
  return Buffer.from(
    `<${priority}>1 ${time} ${HOST} trunkline ${process.pid} ${type} [trunkline@${ENTERPRISE}${parameters.join('')}] ${mark}${message}`,
  );
}
