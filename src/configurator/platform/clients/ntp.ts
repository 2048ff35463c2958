/** One question of SNTP (RFC 4330). */
import { randomBytes } from 'node:crypto';
import { askOverUdp } from './datagram-exchange.ts';

const PACKET = 48;
const CLIENT_OF_VERSION_4 = 0x23;
const SECONDS_FROM_1900_TO_1970 = 2_208_988_800;
const ERA = 2 ** 32;

/** The server asks not to be asked again, or with RATE less often (RFC 5905, section 7.4). */
export class KissOfDeath extends Error {
  readonly code: 'DENY' | 'RSTR' | 'RATE';

  constructor(code: KissOfDeath['code']) {
    super(`it sent the kiss-of-death ${code}`);
    this.code = code;
  }
}

/** In milliseconds since 1970. NTP's seconds start again in 2036, so a low count is of the next era. */
function timeAt(packet: Buffer, offset: number): number {
  const seconds = packet.readUInt32BE(offset);
  return (
    1000 *
    (seconds +
      (seconds < ERA / 2 ? ERA : 0) -
      SECONDS_FROM_1900_TO_1970 +
      packet.readUInt32BE(offset + 4) / ERA)
  );
}

/** How many milliseconds the server's clock is ahead of this machine's. It throws words that can follow a colon. */
export async function offsetOf(host: string, port: number): Promise<number> {
  const packet = Buffer.alloc(PACKET, 0).fill(CLIENT_OF_VERSION_4, 0, 1);
  let sentAt = 0;
  const answer = await askOverUdp({
    host,
    port,
    waitMs: 1500,
    retries: 1,
    request() {
      sentAt = Date.now();
      // The server echoes these bytes, which tells its answer from a stray or a late one.
      randomBytes(8).copy(packet, 40);
      return packet;
    },
    read: (bytes) =>
      bytes.length >= PACKET && bytes.subarray(24, 32).equals(packet.subarray(40))
        ? { bytes, at: Date.now() }
        : undefined,
  });
  if (!answer) throw new Error('there was no answer');
  const [flags = 0, stratum = 0] = answer.bytes;
  const code = stratum === 0 ? answer.bytes.toString('latin1', 12, 16) : '';
  if (code === 'DENY' || code === 'RSTR' || code === 'RATE') throw new KissOfDeath(code);
  if (flags >> 6 === 3 || stratum === 0 || stratum > 15)
    throw new Error('it says that it does not know the time');
  return Math.round((timeAt(answer.bytes, 32) - sentAt + timeAt(answer.bytes, 40) - answer.at) / 2);
}
