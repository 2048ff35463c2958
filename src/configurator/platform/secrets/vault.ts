import { createCipheriv, createDecipheriv, createHmac, randomBytes } from 'node:crypto';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';

const CIPHER = 'aes-256-gcm';

const KEY_BYTES = 32;

/** Stands in a secret's column after the key that sealed it was lost. It opens as an empty secret. */
export const LOST = 'lost';

/** Encrypts the secrets that must be read back, with a key that is not in the database. */
export class Vault {
  readonly #key: Buffer;

  /** The key is as its file holds it. */
  constructor(key: string) {
    this.#key = Buffer.from(key, 'base64');
  }

  get key(): string {
    return this.#key.toString('base64');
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

  canOpen(sealed: string): boolean {
    try {
      this.open(sealed);
      return true;
    } catch {
      return false;
    }
  }

  open(sealed: string): string {
    if (sealed === LOST) return '';
    const bytes = Buffer.from(sealed, 'base64');
    const decipher = createDecipheriv(CIPHER, this.#key, bytes.subarray(0, 12)).setAuthTag(
      bytes.subarray(12, 28),
    );
    return Buffer.concat([decipher.update(bytes.subarray(28)), decipher.final()]).toString('utf8');
  }
}

export function newKey(): string {
  return randomBytes(KEY_BYTES).toString('base64');
}

export function isKey(text: string): boolean {
  return Buffer.from(text, 'base64').length === KEY_BYTES;
}

export function readKey(keyFile: string): string | undefined {
  return existsSync(keyFile) ? readFileSync(keyFile, 'utf8') : undefined;
}

export function writeKey(keyFile: string, key: string): void {
  writeFileSync(`${keyFile}.new`, key, { mode: 0o600, flush: true });
  renameSync(`${keyFile}.new`, keyFile);
}
