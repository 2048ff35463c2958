/** SNMP v2c and v3 notifications, as docs/TRUNKLINE-MIB.txt defines them. */
import { isIPv6 } from 'node:net';
import snmp, { type Session, type Varbind } from 'net-snmp';
import type { AlarmRecord } from '../../../contract/alarms/alarm.ts';
import { alarmType, probableCause, severity } from '../../../contract/alarms/classification.ts';
import type { SnmpTarget } from '../../../contract/alarms/forwarding.ts';
import { codeOf } from '../../../contract/enumeration.ts';
import type { SnmpCredential } from './snmp-security.ts';
import { ENTERPRISE } from './syslog-format.ts';

export const OWN_OID_ROOT = `1.3.6.1.4.1.${ENTERPRISE}.5060`;
const notifications = {
  alarm: `${OWN_OID_ROOT}.0.1`,
  cleared: `${OWN_OID_ROOT}.0.2`,
  event: `${OWN_OID_ROOT}.0.3`,
  test: `${OWN_OID_ROOT}.0.4`,
};

/** The size of the MIB's strings, which keeps a trap inside one packet. */
const LONGEST_STRING = 255;

function octets(text: string): Buffer {
  const bytes = new Uint8Array(LONGEST_STRING);
  const { written } = new TextEncoder().encodeInto(text.replace(/\p{Cc}+/gu, ' '), bytes);
  return Buffer.from(bytes.subarray(0, written));
}

/** The objects under `alarmObjects`, by their numbers. */
function bound(values: Record<number, string | number>): Varbind[] {
  return Object.entries(values).map(([number, value]) => ({
    oid: `${OWN_OID_ROOT}.1.${number}.0`,
    ...(typeof value === 'number'
      ? { type: snmp.ObjectType.Integer, value }
      : { type: snmp.ObjectType.OctetString, value: octets(value) }),
  }));
}

const ENGINE_TIME_START = Date.UTC(2020, 0);

/**
 * net-snmp gives every v3 trap the engine time 0, which a manager that keeps to RFC 3414 (3.2) takes for a replay after
 * 150 seconds. Time from a fixed day goes on across restarts, and is the same on every configurator.
 */
function withEngineTime(session: Session): Session {
  const send = session.send.bind(session);
  session.send = (request, noWait) => {
    Object.assign(request.message.msgSecurityParameters ?? {}, {
      msgAuthoritativeEngineBoots: 1,
      msgAuthoritativeEngineTime: Math.floor((Date.now() - ENGINE_TIME_START) / 1000),
    });
    return send(request, noWait);
  };
  return session;
}

export class TrapSender {
  readonly #session: Session;

  constructor(
    { host, port }: Pick<SnmpTarget, 'host' | 'port'>,
    credential: SnmpCredential,
    engineID: string,
  ) {
    const options = { trapPort: port, transport: isIPv6(host) ? 'udp6' : 'udp4' } as const;
    this.#session =
      'user' in credential
        ? withEngineTime(snmp.createV3Session(host, credential.user, { ...options, engineID }))
        : snmp.createSession(host, credential.community, { ...options, version: snmp.Version2c });
    // Nothing answers a trap. Whatever arrives on its socket is noise.
    this.#session.on('error', () => undefined);
  }

  sendAlarm(record: AlarmRecord): Promise<void> {
    const type = record.isAlarm ? (record.severity === 'CLEARED' ? 'cleared' : 'alarm') : 'event';
    return this.#send(
      notifications[type],
      bound({
        1: record.id,
        2: record.name,
        3: record.source,
        4: record.identifier,
        5: codeOf(severity, record.severity),
        6: codeOf(alarmType, record.type),
        7: codeOf(probableCause, record.probableCause),
        8: record.description,
        9: record.raisedAt,
        10: record.additionalInfo1,
        11: record.additionalInfo2,
      }),
    );
  }

  sendTest(): Promise<void> {
    return this.#send(notifications.test, bound({ 8: 'This is a test from Trunkline.' }));
  }

  close(): void {
    this.#session.close();
  }

  #send(oid: string, varbinds: Varbind[]): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#session.trap(oid, varbinds, (error) => (error ? reject(error) : resolve()));
    });
  }
}
