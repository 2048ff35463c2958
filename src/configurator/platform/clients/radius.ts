/**
 * A RADIUS Access-Request with a password (RFC 2865) and a Message-Authenticator (RFC 3579). The package "radius" is not
 * used because it compares authenticators as UTF-8 text, in which different bytes can be equal.
 */
import { createHmac, randomBytes, randomInt, timingSafeEqual } from 'node:crypto';
import type { RadiusSignIn } from '../../../contract/security/remote-sign-in.ts';
import type { Credentials } from '../../../contract/security/sign-in.ts';
import { hostPortOf } from '../../../sip/transport.ts';
import { askOverUdp } from './datagram-exchange.ts';
import { networkCause } from './network-errors.ts';
import { attribute, attributesIn, AUDIOCODES, HEADER, md5, vendorAttributesIn } from './radius-packet.ts';

const ACCESS_REQUEST = 1;
const ACCESS_ACCEPT = 2;
const ACCESS_CHALLENGE = 11;
const USER_NAME = 1;
const USER_PASSWORD = 2;
const NAS_IDENTIFIER = 32;
const MESSAGE_AUTHENTICATOR = 80;

/** AudioCodes' ACL-Auth-Level. */
const AUTH_LEVEL = 35;

export class RadiusFault extends Error {}

const hmac = (secret: Buffer, packet: Buffer): Buffer => createHmac('md5', secret).update(packet).digest();

function hidden(password: Buffer, secret: Buffer, authenticator: Buffer): Buffer {
  const bytes = Buffer.concat([password], Math.ceil(password.length / 16) * 16);
  for (let start = 0; start < bytes.length; start += 16) {
    const pad = md5(secret, start === 0 ? authenticator : bytes.subarray(start - 16, start));
    for (const [index, byte] of pad.entries()) bytes[start + index] = (bytes[start + index] ?? 0) ^ byte;
  }
  return bytes;
}

function requestFor(name: Buffer, password: Buffer, secret: Buffer): Buffer {
  const authenticator = randomBytes(16);
  const packet = Buffer.concat([
    Buffer.from([ACCESS_REQUEST, randomInt(256), 0, 0]),
    authenticator,
    attribute(MESSAGE_AUTHENTICATOR, Buffer.alloc(16)),
    attribute(USER_NAME, name),
    attribute(USER_PASSWORD, hidden(password, secret, authenticator)),
    attribute(NAS_IDENTIFIER, Buffer.from('Trunkline')),
  ]);
  packet.writeUInt16BE(packet.length, 2);
  hmac(secret, packet).copy(packet, HEADER + 2);
  return packet;
}

interface Response {
  readonly code: number;
  readonly isSigned: boolean;
  readonly level: number | undefined;
}

/** Undefined unless it was made for this request by someone who has the secret. */
function responseIn(bytes: Buffer, request: Buffer, secret: Buffer): Response | undefined {
  const length = bytes.length < HEADER ? 0 : bytes.readUInt16BE(2);
  if (length < HEADER || length > bytes.length || bytes[1] !== request[1]) return undefined;
  const signed = Buffer.concat([
    bytes.subarray(0, 4),
    request.subarray(4, HEADER),
    bytes.subarray(HEADER, length),
  ]);
  if (!timingSafeEqual(md5(signed, secret), bytes.subarray(4, HEADER))) return undefined;
  let signature: Buffer | undefined;
  const attributes = attributesIn(signed.subarray(HEADER));
  if (!attributes) return undefined;
  for (const { type, value } of attributes) {
    if (type !== MESSAGE_AUTHENTICATOR) continue;
    signature = Buffer.from(value);
    value.fill(0);
  }
  if (signature && !(signature.length === 16 && timingSafeEqual(signature, hmac(secret, signed))))
    return undefined;
  const level = vendorAttributesIn(attributes)
    .findLast(({ vendor, type, value }) => vendor === AUDIOCODES && type === AUTH_LEVEL && value.length === 4)
    ?.value.readUInt32BE(0);
  return { code: signed[0] ?? 0, isSigned: signature !== undefined, level };
}

/** Whether the password is right, and any level that the server gives. It throws where the server does not say. */
export async function askRadius(
  settings: RadiusSignIn,
  { userName, password }: Credentials,
): Promise<{ verdict: 'accepted' | 'rejected' | 'challenged'; level?: number | undefined }> {
  const { host, port, timeout, retryCount, requiresAuthenticator } = settings;
  const name = Buffer.from(userName);
  const word = Buffer.from(password);
  const secret = Buffer.from(settings.sharedSecret ?? '');
  // Anyone could make an answer that passes with an empty secret.
  if (secret.length === 0)
    throw new RadiusFault('Asking the server failed: there is no shared secret. Enter it again.');
  if (name.length === 0 || name.length > 253 || word.length === 0 || word.length > 128)
    return { verdict: 'rejected' };
  const request = requestFor(name, word, secret);
  const place = hostPortOf({ address: host, port });
  const heard: Buffer[] = [];
  const read = (bytes: Buffer): Response | undefined => {
    heard[0] = bytes;
    return responseIn(bytes, request, secret);
  };
  const response = await askOverUdp({
    host,
    port,
    read,
    request: () => request,
    retries: retryCount,
    waitMs: timeout <= 60 ? timeout * 1000 : timeout,
  }).catch((error: unknown) => {
    throw new RadiusFault(`Reaching ${place} failed: ${networkCause(error)}.`);
  });
  if (!response) {
    throw new RadiusFault(
      heard.length > 0
        ? `Checking the answer of ${place} failed: it was not made with this shared secret.`
        : `Asking ${place} failed: there was no answer. A server stays silent if the shared secret is wrong, or this machine is not among its clients.`,
    );
  }
  if (requiresAuthenticator && !response.isSigned)
    throw new RadiusFault(`Checking the answer of ${place} failed: it has no Message-Authenticator.`);
  if (response.code === ACCESS_ACCEPT) return { verdict: 'accepted', level: response.level };
  return { verdict: response.code === ACCESS_CHALLENGE ? 'challenged' : 'rejected' };
}
