import { setMaxListeners } from 'node:events';
import type { FastifyInstance } from 'fastify';
import { Actions } from './actions/actions.ts';
import { actionHandlers } from './actions/handlers.ts';
import { alarmHandlers } from './alarms/handlers.ts';
import type { Storage } from './change/change.ts';
import { serveApi } from './http/api.ts';
import { serveConsole } from './http/console-files.ts';
import { createServer, type ServerOptions } from './http/server.ts';
import { systemHandlers } from './http/system-handlers.ts';
import { journalHandlers } from './journal/handlers.ts';
import { routingHandlers } from './routing/handlers.ts';
import { LiveNetwork, readConfiguration } from './routing/live-network.ts';
import { sampleHandlers } from './sample/handlers.ts';
import { Gatekeeper } from './security/gatekeeper.ts';
import { securityHandlers } from './security/handlers.ts';
import type { Services } from './services.ts';
import { topologyHandlers } from './topology/handlers.ts';

const handlers = [
  ...topologyHandlers,
  ...routingHandlers,
  ...alarmHandlers,
  ...journalHandlers,
  ...securityHandlers,
  ...actionHandlers,
  ...sampleHandlers,
  ...systemHandlers,
];

export interface ConfiguratorOptions extends ServerOptions {
  readonly version: string;
  readonly strictApi: boolean;
  /** The built console. Without it only the API is served. */
  readonly consoleFolder?: string | undefined;
}

export interface Configurator {
  /** Not yet listening. Closing it finishes what is under way and closes the database. */
  readonly app: FastifyInstance;
  readonly services: Services;
}

export async function createConfigurator(
  storage: Storage,
  options: ConfiguratorOptions,
): Promise<Configurator> {
  const { db, feed } = storage;
  const app = await createServer(options);
  const stop = new AbortController();
  setMaxListeners(0, stop.signal);
  const services: Services = {
    ...storage,
    log: app.log,
    version: options.version,
    strictApi: options.strictApi,
    stopping: stop.signal,
    network: new LiveNetwork(await readConfiguration(db), feed),
    actions: new Actions(db, app.log),
    gatekeeper: new Gatekeeper(db),
  };
  await services.actions.failInterrupted();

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
    await services.actions.finished();
    await db.destroy();
  });
  return { app, services };
}
