/** Going on without the key: the secrets are marked as lost, and each has an alarm until it is entered again. */
import { keyOf, nounOf } from '../../../contract/kinds.ts';
import { capitalized, inSentenceCase, titled } from '../../../contract/wording.ts';
import { hostPortOf } from '../../../sip/transport.ts';
import { applyChange, OBSERVED } from '../../platform/changes/change.ts';
import { SYSTEM } from '../../platform/changes/journal-entry.ts';
import type { Storage } from '../../platform/changes/storage.ts';
import type { Database } from '../../platform/database/database.ts';
import { untyped } from '../../platform/database/rows.ts';
import {
  sealedSecrets,
  unreadableSecrets,
  type SealedSecret,
} from '../../platform/secrets/sealed-secrets.ts';
import { LOST } from '../../platform/secrets/vault.ts';
import { alarmsStarting, setFault } from '../alarms/index.ts';

const FAULT_PREFIX = 'fault:lost-secret:';

/** Those that today's key does open are kept. */
export async function forgetUnreadableSecrets(storage: Storage): Promise<void> {
  const { planDb, vault } = storage;
  // A planned node's credential cannot be edited, only replaced, so it is deleted.
  for (const { id } of await unreadableSecrets(planDb, vault)) {
    await planDb.updateTable('node').set({ credentialsId: null }).where('credentialsId', '=', id).execute();
    await planDb.deleteFrom('credential').where('id', '=', id).execute();
  }
  await applyChange(storage, SYSTEM, async (change) => {
    for (const { kind, id, column } of await unreadableSecrets(change.db, vault))
      await untyped(change.db)
        .updateTable<string>(kind)
        .set({ [column]: LOST })
        .where('id', '=', id)
        .execute();
    await change.db.deleteFrom('keyCheck').execute();
    change.headline = {
      action: 'FORGET_SECRETS',
      description: 'Went on without the key to the stored secrets',
    };
  });
}

/** The names of the planned nodes that `forgetUnreadableSecrets` would leave without a password. */
export async function plannedNodesWithUnreadableSecrets({ planDb, vault }: Storage): Promise<string[]> {
  const ids = (await unreadableSecrets(planDb, vault)).map(({ id }) => id);
  const nodes = await planDb.selectFrom('node').select(['name', 'credentialsId']).execute();
  return nodes.filter(({ credentialsId }) => ids.includes(credentialsId ?? 0)).map(({ name }) => name);
}

/** Settings have no name, and an SNMP manager goes by its address. */
async function ownerOf(db: Database, { kind, id }: SealedSecret): Promise<string> {
  const { name, host, port } = await untyped(db)
    .selectFrom<string>(kind)
    .selectAll()
    .where('id', '=', id)
    .executeTakeFirstOrThrow();
  if (kind === 'snmpTarget')
    return titled({ kind, name: hostPortOf({ address: String(host), port: Number(port) }) });
  return titled({ kind, name: typeof name === 'string' ? name : '' });
}

/** Raises an alarm for each lost secret, and clears the others. Gives a sentence for each. */
export function reportLostSecrets(storage: Storage): Promise<string[]> {
  return applyChange(storage, OBSERVED, async (change) => {
    const descriptions = new Map<string, string>();
    for (const secret of await sealedSecrets(change.db)) {
      if (secret.sealed !== LOST) continue;
      const owner = await ownerOf(change.db, secret);
      const field = inSentenceCase(secret.column.replace('sealed', '')).toLowerCase();
      const description = `Enter the ${field} of ${owner} again. It was lost with secret.key.`;
      descriptions.set(FAULT_PREFIX + keyOf(secret), description);
      await setFault(change, FAULT_PREFIX + keyOf(secret), {
        source: capitalized(nounOf(secret.kind)),
        name: 'Secret lost',
        severity: 'MAJOR',
        type: 'SECURITY_SERVICE_OR_MECHANISM_VIOLATION',
        description,
      });
    }
    for (const { identifier } of await alarmsStarting(change.db, FAULT_PREFIX))
      if (!descriptions.has(identifier))
        await setFault(change, identifier, undefined, 'It was entered again, or is no longer needed.');
    return [...descriptions.values()];
  });
}

export async function clearAlarmsOfSecretsEntered(storage: Storage): Promise<void> {
  if ((await alarmsStarting(storage.db, FAULT_PREFIX)).length > 0) await reportLostSecrets(storage);
}
