import { readFileSync } from 'node:fs';
import { createSecureContext } from 'node:tls';
import { applyChange, type Storage } from '../configurator/change/change.ts';
import { createConfigurator } from '../configurator/configurator.ts';
import type { Tls } from '../configurator/http/server.ts';
import { SYSTEM } from '../configurator/journal/record.ts';
import { createFirstOperator, FIRST_OPERATOR, operatorStore } from '../configurator/security/operators.ts';
import { loadSample } from '../sample/load.ts';
import { startSimulation } from '../sample/simulation.ts';
import { choosePassword, openDataFolder } from './data-folder.ts';
import { attempt, Failure } from './failure.ts';
import { consoleFolder, version } from './installation.ts';

interface ServeFlags {
  readonly host: string;
  readonly port: number;
  readonly data: string;
  readonly empty?: boolean;
  readonly tlsCert?: string;
  readonly tlsKey?: string;
  readonly strictApi?: boolean;
}

export async function serve(flags: ServeFlags): Promise<void> {
  const { host, port, strictApi = false } = flags;
  const tls = await readTls(flags);
  const storage = await openDataFolder(flags.data);
  const logger = { level: 'warn', stream: process.stderr };
  const { app, startChores } = await createConfigurator(storage, {
    version,
    strictApi,
    tls,
    consoleFolder,
    logger,
  });

  // Listen before the first start's work, or a port in use would swallow the one showing of the password.
  // Until that work is done, requests wait.
  let markReady = (): void => undefined;
  const ready = new Promise<void>((resolve) => (markReady = resolve));
  app.addHook('onRequest', () => ready);
  const advice = 'Choose another with --host or --port.';
  const url = await attempt(`listen on ${host} port ${port}`, advice, () => app.listen({ host, port }));
  const signIn = await setUpIfNew(storage, flags);
  const stopSimulation = await startSimulation(storage);
  startChores();
  markReady();

  console.log([`Trunkline is running at ${url}`, ...signIn].join('\n'));
  for (const signal of ['SIGINT', 'SIGTERM'])
    process.once(signal, () => void app.close().then(stopSimulation));
}

/** One change, so that a crash during the first start leaves a folder that is still new. */
async function setUpIfNew(storage: Storage, { empty }: ServeFlags): Promise<string[]> {
  if ((await operatorStore.read(storage.db)).length > 0) return [];
  const { password, shown } = choosePassword();
  await applyChange(storage, SYSTEM, async (change) => {
    if (!empty) await loadSample(change);
    await createFirstOperator(change, password);
  });
  return [
    `User name: ${FIRST_OPERATOR}`,
    `Password: ${shown}`,
    'This is shown once. "trunkline reset-password" sets a new one.',
  ];
}

async function readTls({ tlsCert, tlsKey }: ServeFlags): Promise<Tls | undefined> {
  if (tlsCert === undefined && tlsKey === undefined) return undefined;
  if (tlsCert === undefined || tlsKey === undefined)
    throw new Failure('HTTPS needs both --tls-cert and --tls-key.');
  return attempt(`use the certificate ${tlsCert} with the key ${tlsKey}`, 'Both must be PEM files.', () => {
    const tls = { cert: readFileSync(tlsCert), key: readFileSync(tlsKey) };
    createSecureContext(tls);
    return tls;
  });
}
