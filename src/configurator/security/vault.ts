import { createCipheriv, createDecipheriv, createHmac, randomBytes } from 'node:crypto';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';

const CIPHER = 'aes-256-gcm';

/** Encrypts the secrets that must be read back, with a key that is not in the database. */
export class Vault {
  readonly #key: Buffer;

  constructor(keyFile: string) {
    if (!existsSync(keyFile)) writeKey(keyFile, randomBytes(32).toString('base64'));
    this.#key = Buffer.from(readFileSync(keyFile, 'utf8'), 'base64');
  }

  /** A key for another purpose, from which this one cannot be worked out. */
  keyFor(purpose: string): string {
    return createHmac('sha256', this.#key).update(purpose).digest('base64');
  }

  seal(secret: string): string {
    const nonce = randomBytes(12);
    const cipher = createCipheriv(CIPHER, this.#key, nonce);
    const text = Buffer.concat([cipher.update(secret, 'utf8'), cipher.final()]);
    return Buffer.concat([nonce, cipher.getAuthTag(), text]).toString('base64');
  }

  openIfSet(sealed: string | null): string | undefined {
    return sealed === null ? undefined : this.open(sealed);
  }

  open(sealed: string): string {
    const bytes = Buffer.from(sealed, 'base64');
    const decipher = createDecipheriv(CIPHER, this.#key, bytes.subarray(0, 12)).setAuthTag(
      bytes.subarray(12, 28),
    );
    return Buffer.concat([decipher.update(bytes.subarray(28)), decipher.final()]).toString('utf8');
  }
}

export function writeKey(keyFile: string, key: string): void {
  writeFileSync(`${keyFile}.new`, key, { mode: 0o600, flush: true });
  renameSync(`${keyFile}.new`, keyFile);
}
