/** Builds the modules in order, each with what it needs. No other file knows them all. */
import type { KeyObject } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import type { FastifyInstance } from 'fastify';
import { itemIn } from '../engine/configuration-changes.ts';
import {
  accessModule,
  apiTokenStore,
  credentialStore,
  operatorStore,
  securitySettingsStore,
} from './modules/access/index.ts';
import { administrationModule } from './modules/administration/index.ts';
import { activeAlarmSubject, alarmsModule } from './modules/alarms/index.ts';
import { devicesModule } from './modules/devices/index.ts';
import { forwardingModule } from './modules/forwarding/index.ts';
import { journalModule } from './modules/journal/index.ts';
import { maintenanceModule } from './modules/maintenance/index.ts';
import { monitoringModule } from './modules/monitoring/index.ts';
import { LiveNetwork, readConfiguration, type NetworkNeeds } from './modules/network/index.ts';
import { notificationsModule } from './modules/notifications/index.ts';
import { policiesModule } from './modules/policies/index.ts';
import { routersModule } from './modules/routers/index.ts';
import { routingModule } from './modules/routing/index.ts';
import { systemModule } from './modules/system/index.ts';
import { clusterSubject, topologyModule } from './modules/topology/index.ts';
import { trapsModule } from './modules/traps/index.ts';
import {
  entraTenantStore,
  ldapServerStore,
  registeredUserSubject,
  repositoryStore,
  UserDirectory,
  usersModule,
  userStore,
} from './modules/users/index.ts';
import type { Storage } from './platform/changes/storage.ts';
import { Trust } from './platform/clients/trust.ts';
import { serveApi } from './platform/http/api.ts';
import { buildOf, serveConsole } from './platform/http/console-files.ts';
import { acceptPlainHttp } from './platform/http/mixed-mode.ts';
import { createServer, type ServerOptions } from './platform/http/server.ts';
import { Actions } from './platform/jobs/actions.ts';
import { Scheduler, type Job } from './platform/jobs/scheduler.ts';
import type { Module } from './platform/module.ts';
import type { Platform } from './platform/platform.ts';
import { readSettings } from './platform/resources/settings.ts';
import { activityModule } from './telemetry/activity/index.ts';
import { analyticsModule } from './telemetry/analytics/index.ts';
import { callListModule } from './telemetry/call-list/index.ts';
import { callReportsModule } from './telemetry/call-reports/index.ts';
import { callsModule } from './telemetry/calls/index.ts';
import { capacityModule, readCounts } from './telemetry/capacity/index.ts';
import { figuresModule } from './telemetry/figures/index.ts';
import { guardsModule, readKnownCaller } from './telemetry/guards/index.ts';
import { qualityModule } from './telemetry/quality/index.ts';
import { quotasModule } from './telemetry/quotas/index.ts';
import { statisticsModule } from './telemetry/statistics/index.ts';
import { thresholdsModule } from './telemetry/thresholds/index.ts';
import { backupWorkflow } from './workflows/backup/index.ts';
import { bulkWorkflow } from './workflows/bulk/index.ts';
import { comparisonWorkflow } from './workflows/comparison/index.ts';
import { configurationFileWorkflow } from './workflows/configuration-file/index.ts';
import { editableStores } from './workflows/editable-stores.ts';
import { importingWorkflow } from './workflows/importing/index.ts';
import { plannerWorkflow } from './workflows/planner/index.ts';
import { previewWorkflow } from './workflows/preview/index.ts';
import { sampleWorkflow } from './workflows/sample/index.ts';
import { setupWorkflow, type ReportPorts } from './workflows/setup/index.ts';
import { undoWorkflow } from './workflows/undo/index.ts';

export interface AppOptions extends ServerOptions {
  readonly version: string;
  readonly strictApi: boolean;
  /** Licences are checked against it. */
  readonly licenceKey?: KeyObject | undefined;
  /** Where call reports are heard, for nodes' guides. */
  readonly reportPorts?: ReportPorts | undefined;
  /** The built console. Without it only the API is served. */
  readonly consoleFolder?: string | undefined;
}

export interface App {
  /** Not yet listening. Closing it finishes what is under way and closes the databases. */
  readonly server: FastifyInstance;
  readonly platform: Platform;
  readonly network: LiveNetwork;
  readonly modules: Modules;
  readonly startJobs: (more?: readonly Job[]) => void;
}

interface Modules {
  readonly access: ReturnType<typeof accessModule>;
  readonly forwarding: ReturnType<typeof forwardingModule>;
  readonly routers: ReturnType<typeof routersModule>;
  readonly traps: ReturnType<typeof trapsModule>;
  readonly statistics: ReturnType<typeof statisticsModule>;
  readonly quality: ReturnType<typeof qualityModule>;
  readonly callReports: ReturnType<typeof callReportsModule>;
  readonly [name: string]: Module;
}

/** The kinds that the live network, the users and the browsers follow item by item, whichever server changes them. */
export const followedSubjects = {
  ...editableStores,
  activeAlarm: activeAlarmSubject,
  apiToken: apiTokenStore,
  cluster: clusterSubject,
  credential: credentialStore,
  fileRepository: repositoryStore,
  entraTenant: entraTenantStore,
  ldapServer: ldapServerStore,
  operator: operatorStore,
  registeredUser: registeredUserSubject,
  user: userStore,
};

async function createModules(
  base: NetworkNeeds,
  directory: UserDirectory,
  options: AppOptions,
): Promise<Modules> {
  const { network, ...platform } = base;
  const { version, licenceKey, consoleFolder } = options;
  const forwarding = forwardingModule(platform);
  const policies = policiesModule(base);
  const routers = routersModule({ ...base, directory, lookups: policies.lookups });
  const statistics = statisticsModule({ ...base, answerTimes: routers.routerRegistry.answerTimes });
  const quality = qualityModule(base);
  const { forwarder } = forwarding;
  const { lookups } = policies;
  const { counters } = statistics;
  const callNeeds = { ...base, forwarder, counters, meter: quality.meter };
  const calls = callsModule(callNeeds);
  return {
    system: systemModule({ ...platform, version, build: await buildOf(consoleFolder) }),
    journal: journalModule(),
    alarms: alarmsModule(platform),
    forwarding,
    access: accessModule(platform),
    administration: administrationModule({ ...platform, licenceKey, countCallsUp: calls.countCallsUp }),
    maintenance: maintenanceModule(),
    notifications: notificationsModule(platform),
    topology: topologyModule(),
    users: usersModule({ ...base, directory }),
    policies,
    routing: routingModule({
      ...base,
      lookups,
      forwarder,
      readCaller: (live, call, now) => readKnownCaller(platform.callDb, live, call, now),
      readCounts: () => readCounts(platform.callDb, network.configuration),
    }),
    monitoring: monitoringModule({ ...base, forwarder }),
    devices: devicesModule(base),
    routers,
    traps: trapsModule({ ...base, unknownSenders: routers.routerRegistry.unknownSenders }),
    activity: activityModule(),
    callList: callListModule(base),
    figures: figuresModule(base),
    capacity: capacityModule(base),
    thresholds: thresholdsModule(base),
    quotas: quotasModule(base),
    statistics,
    quality,
    calls,
    guards: guardsModule({ ...base, recentCalls: calls.recentCalls }),
    callReports: callReportsModule({ ...callNeeds, unknownSenders: routers.routerRegistry.unknownSenders }),
    analytics: analyticsModule({ ...platform, network, counters }),
    undo: undoWorkflow(),
    preview: previewWorkflow({ ...base, recentCalls: calls.recentCalls }),
    comparison: comparisonWorkflow(base),
    bulk: bulkWorkflow({ ...base, recentCalls: calls.recentCalls }),
    planner: plannerWorkflow({ ...base, lookups, recentCalls: calls.recentCalls }),
    configurationFile: configurationFileWorkflow(),
    importing: importingWorkflow(),
    backup: backupWorkflow(),
    sample: sampleWorkflow({ counters }),
    setup: setupWorkflow({ ...base, reportPorts: options.reportPorts ?? {} }),
  };
}

export async function createApp(storage: Storage, options: AppOptions): Promise<App> {
  const { db, feed, clusterSync } = storage;
  const server = await createServer(options);
  const { log } = options;
  const stop = new AbortController();
  setMaxListeners(0, stop.signal);
  const platform: Platform = {
    ...storage,
    log,
    trust: new Trust(db, feed),
    actions: new Actions(storage, log),
    strictApi: options.strictApi,
    stopping: stop.signal,
  };
  await platform.actions.failInterrupted({ includingOwn: true });
  const directory = await UserDirectory.open(storage, log);
  const network = new LiveNetwork(await readConfiguration(db, followedSubjects, directory.byOrigin), feed);
  const modules = await createModules({ ...platform, network }, directory, options);
  const all = Object.values(modules);
  clusterSync.follow({
    subjects: Object.values(followedSubjects),
    heldItem: (reference) => itemIn(network.configuration, reference),
    onRouterSeen: (id) => modules.routers.routerRegistry.markSeen(id),
    onError: (error) => log.error({ err: error }, 'Following the other configurators failed'),
  });

  if (options.tls)
    acceptPlainHttp(server, async () => (await readSettings(db, securitySettingsStore)).allowsPlainHttp);
  serveApi(
    server,
    { platform, access: modules.access },
    all.flatMap(({ handlers }) => handlers),
  );
  server.get('/healthz', async () => {
    await db.selectFrom('operator').select('id').limit(1).execute();
    return { status: 'ok' };
  });
  await serveConsole(server, options.consoleFolder);

  const scheduler = new Scheduler(platform);
  server.addHook('preClose', (done) => {
    stop.abort();
    done();
  });
  server.addHook('onClose', async () => {
    await Promise.all([platform.actions.finished(), scheduler.finished()]);
    for (const { close } of all.toReversed()) await close?.();
    await storage.close();
  });
  function startJobs(more: readonly Job[] = []): void {
    for (const job of [...all.flatMap(({ jobs = [] }) => jobs), ...more]) scheduler.start(job);
  }
  return { server, platform, network, modules, startJobs };
}
