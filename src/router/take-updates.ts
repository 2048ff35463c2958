import { setImmediate } from 'node:timers/promises';
import { parseJson } from '../engine/parse-json.ts';
import type { Update } from '../engine/replication.ts';
import { inSlices } from '../engine/stepwise.ts';
import type { Log } from '../log/log.ts';
import type { Replica } from './replica.ts';
import type { SnapshotFile } from './snapshot-file.ts';

interface Parts {
  readonly replica: Replica;
  readonly snapshot: SnapshotFile;
  readonly log: Log;
}

interface Taken {
  /** A whole snapshot was put in use. */
  readonly isReady: boolean;
  /** Why a line could not be read or compiled. What follows it was not taken. */
  readonly fault?: string;
}

/** Lines that arrived together are compiled once, and are saved only after that, so the file holds only what works. */
export async function takeUpdates(
  { replica, snapshot, log }: Parts,
  lines: readonly string[],
): Promise<Taken> {
  const unsaved: { readonly type: Update['type']; readonly line: string }[] = [];
  async function commit(): Promise<void> {
    await replica.commit();
    try {
      for (const update of unsaved.splice(0)) snapshot.add(update, update.line);
    } catch (error) {
      log.error({}, `The configuration cannot be saved for the next start: ${String(error)}`);
    }
  }

  let isReady = false;
  try {
    for (const line of lines) {
      if (line === '') continue;
      const { type } = replica.apply(await inSlices(parseJson(line), setImmediate));
      unsaved.push({ type, line });
      if (type !== 'ready') continue;
      await commit();
      isReady = true;
    }
    await commit();
    return { isReady };
  } catch (error) {
    replica.rollBack();
    // The parser's own message quotes the line, which may hold the signing key.
    const cause = error instanceof Error ? error.message : String(error);
    return { isReady, fault: error instanceof SyntaxError ? 'a line is not JSON' : cause };
  }
}
