/** What RADIUS authentication (RFC 2865) and accounting (RFC 2866) share. */
import { createHash } from 'node:crypto';

/** The code, the identifier, the length and the authenticator. */
export const HEADER = 20;
export const VENDOR_SPECIFIC = 26;
export const AUDIOCODES = 5003;

export interface Attribute {
  readonly type: number;
  /** A view of the packet's own bytes. */
  readonly value: Buffer;
}

export function md5(...parts: Buffer[]): Buffer {
  return createHash('md5').update(Buffer.concat(parts)).digest();
}

export function attribute(type: number, value: Buffer): Buffer {
  return Buffer.concat([Buffer.from([type, value.length + 2]), value]);
}

/** Undefined if an attribute's length is wrong. */
export function attributesIn(bytes: Buffer): Attribute[] | undefined {
  const found: Attribute[] = [];
  for (let at = 0, size; at < bytes.length; at += size) {
    size = bytes[at + 1] ?? 0;
    if (size < 2 || at + size > bytes.length) return undefined;
    found.push({ type: bytes[at] ?? 0, value: bytes.subarray(at + 2, at + size) });
  }
  return found;
}

/** One Vendor-Specific attribute may hold several of its vendor's (RFC 2865, section 5.26). */
export function vendorAttributesIn(
  attributes: readonly Attribute[],
): (Attribute & { readonly vendor: number })[] {
  return attributes
    .filter(({ type, value }) => type === VENDOR_SPECIFIC && value.length > 4)
    .flatMap(({ value }) =>
      (attributesIn(value.subarray(4)) ?? []).map((inner) => ({ ...inner, vendor: value.readUInt32BE(0) })),
    );
}
