/** Checks and decodes one datagram with net-snmp's receiver, which is given no real socket. */
import { EventEmitter } from 'node:events';
import snmp, { type Varbind } from 'net-snmp';
import { clippedLine } from '../../../contract/wording.ts';
import type { SnmpCredential } from '../forwarding/index.ts';

export interface Trap {
  readonly oid: string;
  /** As text, by OID, without the two that every trap starts with. */
  readonly values: ReadonlyMap<string, string>;
}

/** With neither a trap nor a refusal, it was a v3 sender asking for the engine ID. */
export interface Decoded {
  readonly trap?: Trap;
  readonly refusal?: 'CREDENTIALS' | 'KEYS' | 'MALFORMED';
  readonly answer?: Buffer | undefined;
}

interface Pdu {
  readonly varbinds: readonly Varbind[];
  readonly community?: string;
  readonly user?: string;
  /** These three are v1's. */
  readonly enterprise?: string;
  readonly generic?: number;
  readonly specific?: number;
}

interface Heard {
  error?: Error | null;
  pdu?: Pdu | undefined;
  answer?: Buffer;
}

/** net-snmp's types leave its receiver out. */
interface SnmpReceiver {
  getAuthorizer(): { addCommunity(community: string): void; addUser(user: object): void };
}

export const GENERIC_TRAPS = '1.3.6.1.6.3.1.1.5';
const UP_TIME = '1.3.6.1.2.1.1.3.0';
const TRAP_OID = '1.3.6.1.6.3.1.1.4.1.0';
const ENTERPRISE_SPECIFIC = 6;

/** The OID of usmStatsUnknownEngineIDs as it is encoded, which marks the answer to a discovery. */
const DISCOVERY_REPORT = Buffer.from('2b060106030f01010400', 'hex');

const MOST_KEYS = 5000;

/** Octets that are no text, such as a MAC address, are given in hex. A Mediant may end a text with NUL. */
function textOf({ value }: Varbind): string {
  if (!Buffer.isBuffer(value)) return String(value ?? '');
  const text = value.toString().replace(/\0+$/, '');
  return clippedLine(/[^\P{Cc}\t\r\n]/u.test(text) ? value.toString('hex') : text, 1000);
}

/** A v1 trap is given the OID that RFC 3584 (3.1) gives it. */
function trapOf({ varbinds, enterprise, generic, specific }: Pdu): Trap | undefined {
  const values = new Map(varbinds.map((varbind) => [varbind.oid, textOf(varbind)]));
  const v1 =
    generic === ENTERPRISE_SPECIFIC
      ? `${enterprise}.0.${specific}`
      : `${GENERIC_TRAPS}.${(generic ?? 0) + 1}`;
  const oid = generic === undefined ? (values.get(TRAP_OID) ?? '') : v1;
  values.delete(UP_TIME);
  values.delete(TRAP_OID);
  return oid.length <= 200 && /^\d+(\.\d{1,10})+$/.test(oid) ? { oid, values } : undefined;
}

/** net-snmp keeps a key for every engine ID that it sees, even in a packet that it refuses. */
export function trimKeys(): void {
  const keys = snmp.Authentication.authToKeyCache;
  const names = Object.keys(keys);
  for (const name of names.slice(MOST_KEYS)) Reflect.deleteProperty(keys, name);
}

export class TrapDecoder {
  readonly #socket: EventEmitter;
  #heard: Heard = {};

  constructor(engineId: string, credentials: readonly SnmpCredential[]) {
    const socket = Object.assign(new EventEmitter(), {
      bind: () => undefined,
      send: (answer: Buffer) => (this.#heard.answer = answer),
    });
    this.#socket = socket;
    const receiver = snmp.createReceiver(
      { engineID: engineId, includeAuthentication: true, dgramModule: { createSocket: () => socket } },
      (error: Error | null, data?: { readonly pdu: Pdu }) =>
        Object.assign(this.#heard, { error, pdu: data?.pdu }),
    ) as SnmpReceiver;
    for (const credential of credentials) {
      if ('user' in credential) receiver.getAuthorizer().addUser(credential.user);
      else receiver.getAuthorizer().addCommunity(credential.community);
    }
  }

  decode(datagram: Buffer): Decoded {
    const { error, pdu, answer } = this.#hear(datagram);
    if (error?.name === 'RequestFailedError') return { refusal: 'CREDENTIALS' };
    if (error) return { refusal: error.name === 'ResponseInvalidError' ? 'KEYS' : 'MALFORMED' };
    if (!pdu) return answer?.includes(DISCOVERY_REPORT) ? { answer } : { answer, refusal: 'CREDENTIALS' };
    // net-snmp lets a v3 trap through if it names no user at all.
    if (!pdu.community && !pdu.user) return { refusal: 'CREDENTIALS' };
    const trap = trapOf(pdu);
    return trap ? { trap, answer } : { refusal: 'MALFORMED' };
  }

  #hear(datagram: Buffer): Heard {
    this.#heard = {};
    try {
      this.#socket.emit('message', datagram, {});
      return this.#heard;
    } catch (error) {
      return { error: error as Error };
    }
  }
}
