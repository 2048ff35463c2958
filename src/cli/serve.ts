import { createPublicKey, type KeyObject } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { createApp } from '../configurator/app.ts';
import { createFirstOperator, FIRST_OPERATOR, operatorStore } from '../configurator/modules/access/index.ts';
import { BUILT_IN } from '../configurator/modules/routers/index.ts';
import { applyChange } from '../configurator/platform/changes/change.ts';
import { SYSTEM } from '../configurator/platform/changes/journal-entry.ts';
import type { Storage } from '../configurator/platform/changes/storage.ts';
import { isCorruption } from '../configurator/platform/database/sqlite-damage.ts';
import { damagedDatabase } from '../configurator/platform/folder/database-files.ts';
import { locationsOf } from '../configurator/platform/folder/installation.ts';
import { quoted } from '../contract/wording.ts';
import type { Log } from '../log/log.ts';
import type { RouterOptions } from '../router/router.ts';
import { startSampleCalls } from '../sample/callers.ts';
import { generateHistory } from '../sample/history/history.ts';
import { HISTORY_MS } from '../sample/history/slices.ts';
import { causeIncident } from '../sample/incident.ts';
import { deleteLateCalls } from '../sample/late-calls.ts';
import { loadSample } from '../sample/load.ts';
import { endOpenCalls } from '../sample/open-calls.ts';
import { startReporter } from '../sample/reporter.ts';
import { startSimulation } from '../sample/simulation.ts';
import { DAY } from '../sample/working-day.ts';
import { startBuiltInRouter, type BuiltInRouter } from './built-in-router.ts';
import {
  choosePassword,
  claimDataFolder,
  installationOf,
  openDataFolder,
  type DataFlags,
} from './data-folder.ts';
import { attempt, Failure } from './failure.ts';
import { consoleFolder, version } from './installation.ts';
import { listenOn, readTls, SIP_PORT, sipInWords, sipOptionsOf, type ListenFlags } from './listening.ts';
import { openLog, runUntilSignal } from './logging.ts';
import { listenForReports, type ReportFlags } from './report-ports.ts';
import { checkSecrets, forgetSecretsIfKeyIsLost } from './secrets.ts';

interface ServeFlags extends ListenFlags, DataFlags, ReportFlags {
  readonly routerName?: string;
  readonly empty?: boolean;
  readonly forgetSecrets?: boolean;
  readonly strictApi?: boolean;
  readonly licencePublicKey?: string;
}

export async function serve(flags: ServeFlags): Promise<void> {
  const log = openLog(flags);
  const { live } = locationsOf(installationOf(flags));
  try {
    await startServing(flags, log);
  } catch (error) {
    // A large database is not read in full beforehand, so damage may show only as the network is loaded.
    throw 'file' in live && isCorruption(error) ? damagedDatabase(live.file, 'is damaged') : error;
  }
}

async function startServing(flags: ServeFlags, log: Log): Promise<void> {
  const { host, strictApi = false, routerName = BUILT_IN } = flags;
  const tls = await readTls(flags);
  const licenceKey = await readLicenceKey(flags);
  const routerFolder = join(flags.data, 'router');
  await claimDataFolder(flags.data);
  const storage = await openDataFolder(flags, { acceptsAnyKey: flags.forgetSecrets, usesThreads: true, log });
  await claimDataFolder(routerFolder);
  if (flags.forgetSecrets) await forgetSecretsIfKeyIsLost(storage);
  await checkSecrets(storage);
  if (!(await storage.clusterSync.claimRouterName(routerName)))
    throw new Failure(
      `Another configurator's router is called ${quoted(routerName)}. Name this one with --router-name.`,
    );
  // Filled in below, since a port given as 0 is known only once it is taken.
  const reportPorts = {};
  const {
    server: app,
    platform,
    network,
    modules,
    startJobs,
  } = await createApp(storage, {
    version,
    strictApi,
    tls,
    trustProxy: flags.trustProxy,
    consoleFolder,
    licenceKey,
    reportPorts,
    log,
  });

  // Listen before the first start's work, or a port in use would end the start before the password is printed.
  // Until that work is done requests wait, and all but the built-in router's wait for that router too.
  const setUp = newGate();
  const ready = newGate();
  const authorization = modules.access.authenticator.authorizeInternal(BUILT_IN, 'ROUTER');
  app.addHook('onRequest', ({ headers }) => (headers.authorization === authorization ? setUp : ready).opened);
  const url = await listenOn(app, flags);
  const reports = await listenForReports({ ...modules.callReports, ...modules.traps }, flags);
  Object.assign(reportPorts, reports.ports);
  const configurator = { url, authorization, isOwn: true };
  const router = await startOwnRouter(flags, log, {
    ...sipOptionsOf(flags, tls),
    name: routerName,
    configurator,
    folder: routerFolder,
    port: (app.server.address() as AddressInfo).port,
  });
  modules.routers.routerRegistry.routeByBuiltIn = router.route;

  const signIn = await setUpIfNew(storage, flags);
  const simulation =
    routerName === BUILT_IN || flags.database === undefined ? await startSimulation(storage, log) : undefined;
  const callNeeds = {
    ...{ ...platform, network, forwarder: modules.forwarding.forwarder },
    ...{ counters: modules.statistics.counters, meter: modules.quality.meter },
  };
  const incident = signIn.length > 0 && !flags.empty ? await causeIncident(callNeeds) : undefined;
  setUp.open();
  await router.inSync();
  const startedAt = Date.now();
  const sampleJobs = incident ? [await generateHistory(callNeeds, incident, startedAt)] : [];
  const sampleNodeIds = [...new Set(simulation?.devices().map(({ nodeId }) => nodeId))];
  if (sampleNodeIds.length > 0)
    sampleJobs.push(endOpenCalls(callNeeds, startedAt), deleteLateCalls(callNeeds, sampleNodeIds));
  if (simulation && simulation.devices().length > 0 && !strictApi) {
    const asDevice = {
      ...configurator,
      authorization: modules.access.authenticator.authorizeInternal('Sample', 'DEVICE'),
    };
    const reporter = await startReporter(
      { ...platform, network, configurator: asDevice },
      modules.callReports,
    );
    startSampleCalls(
      {
        devices: simulation.devices,
        sipPort: router.sipPort,
        reporter,
        stopping: platform.stopping,
      },
      startedAt,
    );
  }
  startJobs(sampleJobs);
  ready.open();
  runUntilSignal(log, { command: 'serve', url, sipPort: router.sipPort }, () =>
    router
      .stop()
      .then(() => app.close())
      .then(simulation?.stop),
  );
  console.log(
    [`Trunkline is running at ${url}`, sipInWords(host, router), ...reports.inWords, ...signIn].join('\n'),
  );
}

function newGate(): { readonly opened: Promise<void>; readonly open: () => void } {
  let open = (): void => undefined;
  const opened = new Promise<void>((resolve) => (open = resolve));
  return { opened, open };
}

/** A softphone on the same machine often has SIP's usual port. Unless that port was asked for, it stops nothing. */
function startOwnRouter(flags: ServeFlags, log: Log, options: RouterOptions): Promise<BuiltInRouter> {
  const start = (ports: Partial<RouterOptions> = {}): Promise<BuiltInRouter> =>
    startBuiltInRouter({ ...options, ...ports }, log);
  return attempt(
    `listen for SIP on ${options.host} port ${options.sipPort}`,
    'Choose another with --sip-port.',
    () =>
      start().catch((error: unknown) => {
        if (flags.sipPort !== undefined || (error as NodeJS.ErrnoException).code !== 'EADDRINUSE')
          throw error;
        console.log(`Port ${SIP_PORT} is in use, so SIP takes a free one. Choose it with --sip-port.`);
        return start({ sipPort: 0, tls: options.tls && { ...options.tls, port: flags.sipTlsPort ?? 0 } });
      }),
  );
}

/** One change, so that a crash during the first start leaves a folder that is still new. */
async function setUpIfNew(storage: Storage, { empty }: ServeFlags): Promise<string[]> {
  const { password, shown } = choosePassword();
  const actor = empty ? SYSTEM : { ...SYSTEM, at: new Date(Date.now() - HISTORY_MS - DAY) };
  const isNew = await applyChange(storage, actor, async (change) => {
    if ((await operatorStore.read(change.db)).length > 0) return false;
    if (!empty) await loadSample(change);
    await createFirstOperator(change, password);
    return true;
  });
  if (!isNew) return [];
  return [
    `User name: ${FIRST_OPERATOR}`,
    `Password: ${shown}`,
    'This is shown once. "trunkline reset-password" sets a new one.',
  ];
}

async function readLicenceKey({ licencePublicKey: file }: ServeFlags): Promise<KeyObject | undefined> {
  if (file === undefined) return undefined;
  return attempt(`use the key ${file}`, 'It must be an Ed25519 public key in PEM.', () => {
    const key = createPublicKey(readFileSync(file));
    if (key.asymmetricKeyType !== 'ed25519') throw new Error('it is of another kind');
    return key;
  });
}
