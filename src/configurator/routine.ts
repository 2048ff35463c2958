import type { Kind } from '../contract/kinds.ts';
import { editableKinds } from '../contract/safety/undo.ts';
import { checkClock, ntpServerStore } from './administration/ntp.ts';
import { unshelveDue } from './alarms/handling.ts';
import { trimLogs } from './alarms/retention.ts';
import { tidyCalls } from './calls/retention.ts';
import { transitionsOf } from './change/feed.ts';
import type { Chore, Chores } from './chores.ts';
import { ACCESS_KINDS, DeviceWatcher } from './devices/watcher.ts';
import { syncThoseDue } from './identity/ldap/sync.ts';
import { dropExpiredRegistrations } from './identity/registered-users.ts';
import { bearsOnMonitoring, Monitor } from './monitoring/monitor.ts';
import { dropExpiredMasks } from './policies/masks.ts';
import { checkSavedCalls } from './safety/saved-calls.ts';
import { checkCertificates } from './security/certificates.ts';
import { clearAlarmsOfSecretsEntered } from './security/lost-secrets.ts';
import type { Services } from './services.ts';
import { dropOldBuckets } from './statistics/counters.ts';
import { refreshTraffic } from './statistics/traffic.ts';

/** What a running configurator does unasked, and the changes that make each chore run sooner. */
export function startRoutine(chores: Chores, services: Services): void {
  const { db, stopping, network, counters, meter } = services;
  const [monitor, watcher] = [new Monitor(services), new DeviceWatcher(services)];

  const monitoring = chores.repeat('Monitoring', 5000, () => monitor.run());
  const syncing = chores.repeat('Reading directories', 15_000, () => syncThoseDue(services));
  const timing = chores.repeat('Checking the clock', 60_000, () => checkClock(services));
  const wokenBy: [Chore, ...Kind[]][] = [
    [chores.repeat('Watching devices', 5000, () => watcher.run()), 'monitoring', ...ACCESS_KINDS],
    [chores.repeat('Trimming the logs', 3_600_000, () => trimLogs(services, stopping)), 'retention'],
    [chores.repeat('Tidying up calls', 10_000, () => tidyCalls(services)), 'callSettings'],
    [chores.repeat('Trying saved calls', 15_000, () => checkSavedCalls(services)), ...editableKinds],
    [chores.repeat('Checking certificates', 3_600_000, () => checkCertificates(services)), 'certificate'],
    [
      chores.repeat('Checking the licence', 10_000, () => services.licensing.check()),
      'licence',
      'licenceAlarms',
    ],
    [
      chores.repeatHere('Sampling quality', 60_000, () =>
        meter.endPeriod().then(() => network.configuration.qualitySettings.samplingSeconds * 1000),
      ),
      'qualitySettings',
    ],
  ];
  chores.repeat('Unshelving', 1000, () => unshelveDue(services));
  chores.repeat('Checking lost secrets', 2000, () => clearAlarmsOfSecretsEntered(services));
  chores.repeat('Watching routers', 1000, () => services.fleet.markLost());
  chores.repeatHere('Counting', 10_000, async () => {
    await counters.save();
    if (services.siblings.isLeader) await refreshTraffic(services);
  });
  chores.repeat('Failing orphaned actions', 5000, () => services.actions.failInterrupted());
  chores.repeat('Dropping old actions', 3_600_000, () => services.actions.dropOld());
  chores.repeat('Dropping old statistics', 3_600_000, () => dropOldBuckets(db));
  chores.repeat('Tidying up after users', 30_000, async () => {
    await dropExpiredRegistrations(services);
    await dropExpiredMasks(db);
    await services.loader.sweep();
  });

  services.feed.subscribe((news) => {
    const placeOf = (server: object | undefined): string => JSON.stringify(server, ['address', 'port']);
    for (const [chore, ...kinds] of wokenBy)
      if (news.transitions.some(({ subject }) => kinds.includes(subject.kind))) chore.wake();
    if (transitionsOf(news, ntpServerStore).some(({ before, after }) => placeOf(before) !== placeOf(after)))
      timing.wake();
    if (news.outdated.includes('property')) syncing.wake();
    if (bearsOnMonitoring(news)) monitoring.wake();
  });
}
