/** Active alarms, their history, and how long the logs are kept. */
import { changeTo } from '../../platform/jobs/scheduler.ts';
import type { Module } from '../../platform/module.ts';
import type { Platform } from '../../platform/platform.ts';
import { alarmHandlers } from './handlers.ts';
import { unshelveDue } from './handling.ts';
import { AlarmInbox } from './inbox.ts';
import { retentionStore, trimLogs } from './retention.ts';

export { expiryFault } from './expiry.ts';
export { alarmsStarting, annotateFault, clearingFaultOf, setFault, type Fault } from './faults.ts';
export { faultKey, faultPrefix } from './fault-key.ts';
export { readOutages } from './causes.ts';
export { isQuietPlace, readQuietElements, setQuietElements } from './quiet.ts';
export { activeAlarmSubject } from './subject.ts';
export { clearAlarm, reportAlarm } from './life-cycle.ts';
export { countActive } from './lists.ts';

export const alarmStores = {
  retention: retentionStore,
};

export function alarmsModule(platform: Platform): Module {
  return {
    handlers: alarmHandlers(new AlarmInbox(platform)),
    jobs: [
      { name: 'Unshelving', pauseMs: 1000, run: () => unshelveDue(platform) },
      {
        name: 'Trimming the logs',
        pauseMs: 3_600_000,
        run: () => trimLogs(platform, platform.stopping),
        wakesOn: changeTo('retention'),
      },
    ],
  };
}
