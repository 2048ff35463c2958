import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { createApp } from '../configurator/app.ts';
import { createFirstOperator } from '../configurator/modules/access/operators.ts';
import { applyChange } from '../configurator/platform/changes/change.ts';
import { SYSTEM } from '../configurator/platform/changes/journal-entry.ts';
import { rowsById } from '../configurator/platform/database/rows.ts';
import { newKey, writeKey } from '../configurator/platform/secrets/vault.ts';
import { openStorage } from '../configurator/workflows/storage/storage.ts';
import { getOrCreate } from '../contract/collections.ts';
import { createLog } from '../log/create-log.ts';
import { loadSample } from '../sample/load.ts';
import { clientFor, PASSWORD } from './client.ts';
import { dropDatabase, newDatabase } from './postgres.ts';
import { inStorage } from './product.ts';
import { noteReach } from './reach.ts';
import { cheapenPasswords, makeSeed } from './seeds.ts';

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'trunkline-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Undefined where the run has no PostgreSQL. */
export async function temporaryDatabase(options) {
  const url = await newDatabase(options);
  if (url !== undefined) onTestFinished(() => dropDatabase(url));
  return url;
}

function setUp(storage, sample) {
  return applyChange(storage, SYSTEM, async (change) => {
    if (sample) await loadSample(change);
    if ((await rowsById(change.db, 'operator')).length === 0) await createFirstOperator(change, PASSWORD);
  });
}

const seeds = new Map();

/** Configurators on one PostgreSQL database must have one key. */
const keysByDatabase = new Map();

async function fill(folder, sample) {
  await inStorage(folder, async (storage) => {
    await setUp(storage, sample);
    await cheapenPasswords(storage);
  });
}

/** A real configurator on a free port of 127.0.0.1, with its own database, for the length of one test. It probes nothing unless asked to start its jobs. */
export async function startConfigurator({
  sample = false,
  onSqlite = false,
  databaseUrl = undefined,
  ...options
} = {}) {
  const folder = temporaryFolder();
  const url = onSqlite ? undefined : (databaseUrl ?? (await temporaryDatabase()));
  if (url === undefined)
    (await getOrCreate(seeds, sample, () => makeSeed((first) => fill(first, sample))))(folder);
  const keyFile = join(folder, 'secret.key');
  if (url !== undefined) writeKey(keyFile, getOrCreate(keysByDatabase, url, newKey));
  // Where nothing is sealed with the seed's key, each configurator is to have its own.
  else if (!sample) writeKey(keyFile, newKey());
  const storage = await openStorage(folder, url);
  if (url !== undefined) await setUp(storage, sample);
  const {
    server: app,
    platform,
    network,
    modules,
    startJobs,
  } = await createApp(storage, {
    version: '0.0.0',
    strictApi: false,
    log: createLog({ level: 'error', format: 'text' }),
    ...options,
  });
  // All that the platform and the modules offer, for a test to call a job or to look behind the API.
  const services = Object.assign({ network }, ...Object.values(modules), platform);
  noteReach(app);
  const address = await app.listen({ host: '127.0.0.1', port: 0 });
  onTestFinished(() => app.close());
  return { ...clientFor(address), services, startJobs, folder };
}
