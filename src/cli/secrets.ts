import { resolve } from 'node:path';
import {
  forgetUnreadableSecrets,
  plannedNodesWithUnreadableSecrets,
  reportLostSecrets,
} from '../configurator/modules/access/index.ts';
import type { Storage } from '../configurator/platform/changes/storage.ts';
import { keyProblemOf, unusableKey, WRONG_KEY } from '../configurator/platform/folder/key-file.ts';
import { locationsOf } from '../configurator/platform/folder/installation.ts';
import { markWithKey } from '../configurator/platform/secrets/key-check.ts';
import { writeKey } from '../configurator/platform/secrets/vault.ts';
import { backUpBefore } from '../configurator/workflows/backup/index.ts';
import { quoted } from '../contract/wording.ts';
import { attempt, Failure } from './failure.ts';
import { printProblem } from './logging.ts';

/** What `--forget-secrets` does. With the right key, that is nothing. */
export async function forgetSecretsIfKeyIsLost(storage: Storage): Promise<void> {
  if ((await keyProblemOf(storage, storage.db)) === undefined) return;
  if ((await storage.clusterSync.livingIds(storage.db)).length > 1)
    throw new Failure(
      'Another configurator is running with the key. Copy secret.key from its data folder, or stop every one first.',
    );
  const kept = await attempt('back up before forgetting the secrets', 'Nothing was changed.', () =>
    backUpBefore(storage, 'forgetting-secrets'),
  );
  const plannedNodes = await plannedNodesWithUnreadableSecrets(storage);
  // The key is written last, so that a start which is killed here is refused again.
  await forgetUnreadableSecrets(storage);
  writeKey(locationsOf(storage).keyFile, storage.vault.key);
  printProblem(
    `Going on without the secrets of the lost key. They are still in ${resolve(kept)}, should it be found. The machine id has changed, so a licence must be issued again.`,
  );
  for (const name of plannedNodes)
    printProblem(`Enter the password of the planned node ${quoted(name)} again.`);
}

/** Ties the database to this key, and lists the secrets that are still to be entered again. */
export async function checkSecrets(storage: Storage): Promise<void> {
  if (!(await markWithKey(storage.writer, storage.vault))) throw unusableKey(storage, WRONG_KEY);
  for (const line of await reportLostSecrets(storage)) printProblem(line);
}
