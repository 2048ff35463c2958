import { syslogLevel, type SyslogTarget } from '../../../contract/alarms/forwarding.ts';
import type { Log } from '../../../log/log.ts';
import type { ChangeEvent } from '../../platform/changes/feed.ts';
import type { Storage } from '../../platform/changes/storage.ts';
import { rowsById } from '../../platform/database/rows.ts';
import {
  alarmLine,
  CALL_LINE,
  decisionLines,
  journalLine,
  probeLine,
  TESTED_CALL_LINE,
  type DecisionRecord,
  type LineKind,
} from './log-lines.ts';
import { openCredential, readEngineId } from './snmp-security.ts';
import { SyslogChannel } from './syslog-channel.ts';
import { syslogMessageOf, type LogLine } from './syslog-format.ts';
import { syslogTargetStore } from './targets.ts';
import { TrapSender } from './trap-sender.ts';

function wants({ source, level }: SyslogTarget, line: LineKind): boolean {
  return (
    source === line.source && syslogLevel.options.indexOf(line.level) >= syslogLevel.options.indexOf(level)
  );
}

/** Forwards events to syslog servers and SNMP managers. It works behind the requests, which never wait for it. */
export class Forwarder {
  readonly #storage: Storage;
  readonly #log: Log;
  readonly #syslogs = new Map<number, { readonly target: SyslogTarget; readonly channel: SyslogChannel }>();
  readonly #managers = new Map<number, TrapSender>();
  /** Everything is done in turn, so that a target is sent all that follows its creation, in order. */
  #turn: Promise<void> = Promise.resolve();

  constructor(storage: Storage, log: Log) {
    this.#storage = storage;
    this.#log = log;
    this.#inTurn(() => this.#load());
    storage.feed.subscribe((event) => this.#inTurn(() => this.#follow(event)));
  }

  probed(element: string, fault: string | undefined): void {
    this.#inTurn(() => this.#toSyslog(() => [probeLine(element, fault)]));
  }

  decided(record: DecisionRecord): void {
    this.#inTurn(() =>
      this.#toSyslog(({ recordFormat }) => decisionLines(record, recordFormat, TESTED_CALL_LINE)),
    );
  }

  /** The records are made only if a server wants them. */
  called(records: () => readonly DecisionRecord[]): void {
    this.#inTurn(() =>
      this.#toSyslog((target) =>
        wants(target, CALL_LINE)
          ? records().flatMap((record) => decisionLines(record, target.recordFormat, CALL_LINE))
          : [],
      ),
    );
  }

  async managerFor(id: number): Promise<TrapSender | undefined> {
    await this.#turn;
    return this.#managers.get(id);
  }

  async close(): Promise<void> {
    await this.#turn;
    for (const id of this.#syslogs.keys()) this.#drop('syslogTarget', id);
    for (const id of this.#managers.keys()) this.#drop('snmpTarget', id);
  }

  #inTurn(work: () => Promise<void> | void): void {
    this.#turn = this.#turn
      .then(work)
      .catch((error: unknown) => this.#log.error({ err: error }, 'Forwarding failed'));
  }

  async #follow({ transitions, logged }: ChangeEvent): Promise<void> {
    const edits = transitions.filter(
      ({ subject }) => subject.kind === 'syslogTarget' || subject.kind === 'snmpTarget',
    );
    for (const { subject, id } of edits) this.#drop(subject.kind, id);
    if (edits.length > 0) await this.#load();
    for (const entry of logged) {
      this.#toSyslog(() => [
        entry.kind === 'alarmHistory' ? alarmLine(entry.record) : journalLine(entry.record),
      ]);
      // A trap is sent once and never confirmed, so one that cannot leave is lost like any other.
      if (entry.kind === 'alarmHistory')
        for (const manager of this.#managers.values()) manager.sendAlarm(entry.record).catch(() => undefined);
    }
  }

  #toSyslog(linesFor: (target: SyslogTarget) => readonly LogLine[]): void {
    for (const { target, channel } of this.#syslogs.values()) {
      for (const line of linesFor(target)) if (wants(target, line)) channel.send(syslogMessageOf(line));
    }
  }

  #drop(kind: string, id: number): void {
    if (kind === 'syslogTarget') this.#syslogs.get(id)?.channel.close();
    else this.#managers.get(id)?.close();
    (kind === 'syslogTarget' ? this.#syslogs : this.#managers).delete(id);
  }

  /** Opens the targets that are not open yet. */
  async #load(): Promise<void> {
    const { db, vault } = this.#storage;
    for (const target of await syslogTargetStore.read(db)) {
      if (target.enabled && !this.#syslogs.has(target.id))
        this.#syslogs.set(target.id, { target, channel: new SyslogChannel(target) });
    }
    for (const target of await rowsById(db, 'snmpTarget')) {
      const credential = openCredential(vault, target);
      if (credential && !this.#managers.has(target.id))
        this.#managers.set(target.id, new TrapSender(target, credential, await readEngineId(db)));
    }
  }
}
