import type { KeyObject } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { join } from 'node:path';
import type { FastifyInstance } from 'fastify';
import { Actions } from './actions/actions.ts';
import { actionHandlers } from './actions/handlers.ts';
import { administrationHandlers } from './administration/handlers.ts';
import { Licensing } from './administration/licence.ts';
import { eventTemplateHandlers } from './alarms/event-templates.ts';
import { alarmHandlers } from './alarms/handlers.ts';
import { AlarmInbox } from './alarms/inbox.ts';
import { backupHandlers } from './backup/handlers.ts';
import { callHandlers } from './calls/handlers.ts';
import { QualityMeter } from './calls/quality-meter.ts';
import type { Storage } from './change/change.ts';
import { Chores } from './chores.ts';
import { deviceHandlers } from './devices/handlers.ts';
import { ClientLog } from './forwarding/client-log.ts';
import { Forwarder } from './forwarding/forwarder.ts';
import { forwardingHandlers } from './forwarding/handlers.ts';
import { serveApi } from './http/api.ts';
import { buildOf, serveConsole } from './http/console-files.ts';
import { hearPlainHttp } from './http/mixed-mode.ts';
import { createServer, type ServerOptions } from './http/server.ts';
import { systemHandlers } from './http/system-handlers.ts';
import { identityHandlers } from './identity/handlers.ts';
import { UserDirectory } from './identity/user-directory.ts';
import { UserLoader } from './identity/user-loader.ts';
import { journalHandlers } from './journal/handlers.ts';
import { plannerHandlers } from './planner/handlers.ts';
import { policyHandlers } from './policies/handlers.ts';
import { Lookups } from './policies/lookups.ts';
import { readSettings } from './resources/settings.ts';
import { Fleet } from './routers/fleet.ts';
import { routerHandlers } from './routers/handlers.ts';
import { startRoutine } from './routine.ts';
import { routingHandlers } from './routing/handlers.ts';
import { LiveNetwork, readConfiguration } from './routing/live-network.ts';
import { safetyHandlers } from './safety/handlers.ts';
import { RecentCalls } from './safety/recent-calls.ts';
import { sampleHandlers } from './sample/handlers.ts';
import { displayLinkHandlers } from './security/display-links.ts';
import { Gatekeeper } from './security/gatekeeper.ts';
import { securityHandlers } from './security/handlers.ts';
import { securitySettingsStore } from './security/settings.ts';
import type { Services } from './services.ts';
import { Counters } from './statistics/counters.ts';
import { statisticsHandlers } from './statistics/handlers.ts';
import { closeStorage } from './storage.ts';
import { topologyHandlers } from './topology/handlers.ts';

const handlers = [
  ...topologyHandlers,
  ...plannerHandlers,
  ...safetyHandlers,
  ...deviceHandlers,
  ...administrationHandlers,
  ...routingHandlers,
  ...identityHandlers,
  ...policyHandlers,
  ...routerHandlers,
  ...callHandlers,
  ...statisticsHandlers,
  ...alarmHandlers,
  ...eventTemplateHandlers,
  ...journalHandlers,
  ...forwardingHandlers,
  ...securityHandlers,
  ...displayLinkHandlers,
  ...actionHandlers,
  ...sampleHandlers,
  ...backupHandlers,
  ...systemHandlers,
];

export interface ConfiguratorOptions extends ServerOptions {
  readonly version: string;
  readonly strictApi: boolean;
  /** Licences are checked against it. */
  readonly licenceKey?: KeyObject | undefined;
  /** The built console. Without it only the API is served. */
  readonly consoleFolder?: string | undefined;
}

export interface Configurator {
  /** Not yet listening. Closing it finishes what is under way and closes the database. */
  readonly app: FastifyInstance;
  readonly services: Services;
  /** Starts what it does unasked, which `startRoutine` lists. */
  readonly startChores: () => void;
}

export async function createConfigurator(
  storage: Storage,
  options: ConfiguratorOptions,
): Promise<Configurator> {
  const { db, feed } = storage;
  const app = await createServer(options);
  const stop = new AbortController();
  setMaxListeners(0, stop.signal);
  const directory = await UserDirectory.open(storage, app.log);
  const network = new LiveNetwork(await readConfiguration(db, directory.byOrigin), feed);
  const services: Services = {
    ...storage,
    log: app.log,
    version: options.version,
    strictApi: options.strictApi,
    stopping: stop.signal,
    network,
    directory,
    loader: new UserLoader(storage, directory, network, stop.signal),
    lookups: new Lookups(storage, network),
    licensing: new Licensing(storage, options.licenceKey),
    recentCalls: new RecentCalls(db),
    fleet: new Fleet(storage, network),
    counters: new Counters(storage, network),
    meter: new QualityMeter(storage, network),
    actions: new Actions(storage, app.log),
    gatekeeper: new Gatekeeper(storage),
    inbox: new AlarmInbox(storage),
    forwarder: new Forwarder(storage, app.log),
    clientLog: new ClientLog(join(storage.folder, 'client.log')),
    build: await buildOf(options.consoleFolder),
  };
  const chores = new Chores(app.log, stop.signal, storage.siblings);
  await services.actions.failInterrupted({ includingOwn: true });
  storage.siblings.follow(
    (id) => services.fleet.heardFrom(id),
    (error) => app.log.error({ err: error }, 'Following the other configurators failed'),
  );

  if (options.tls)
    hearPlainHttp(app, async () => (await readSettings(db, securitySettingsStore)).allowsPlainHttp);
  serveApi(app, services, handlers);
  app.get('/healthz', async () => {
    await db.selectFrom('operator').select('id').limit(1).execute();
    return { status: 'ok' };
  });
  await serveConsole(app, options.consoleFolder);

  app.addHook('preClose', (done) => {
    stop.abort();
    done();
  });
  app.addHook('onClose', async () => {
    await Promise.all([services.actions.finished(), chores.finished()]);
    await services.counters.save();
    await services.forwarder.close();
    await closeStorage(storage);
  });
  return { app, services, startChores: () => startRoutine(chores, services) };
}
