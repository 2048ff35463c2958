import type { ApiToken } from '../../../contract/security/api-token.ts';
import { updateRow } from '../../platform/database/rows.ts';
import type { Platform } from '../../platform/platform.ts';

/** Use is written down this seldom, or every request would be a write. */
const NOTED_EVERY_MS = 60_000;

/** Keeps each API token's last use. No request waits for that: the writer may be busy with a long import. */
export class TokenUse {
  readonly #platform: Platform;
  readonly #writes = new Map<number, Promise<unknown>>();

  constructor(platform: Platform) {
    this.#platform = platform;
  }

  note({ id, lastUsedAt }: ApiToken): void {
    const isFresh = lastUsedAt !== null && Date.now() - Date.parse(lastUsedAt) < NOTED_EVERY_MS;
    if (isFresh || this.#writes.has(id)) return;
    const { writer, log } = this.#platform;
    const write = updateRow(writer, 'apiToken', id, { lastUsedAt: new Date().toISOString() })
      .catch((error: unknown) => log.warn({ err: error }, 'The last use of an API token was not saved'))
      .finally(() => this.#writes.delete(id));
    this.#writes.set(id, write);
  }

  async written(): Promise<void> {
    await Promise.all(this.#writes.values());
  }
}
