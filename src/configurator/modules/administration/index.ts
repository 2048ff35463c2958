/** The licence and the clock. */
import type { KeyObject } from 'node:crypto';
import { getMachineId } from '../../../contract/administration/licence.ts';
import { handle } from '../../platform/http/handler.ts';
import { changeTo } from '../../platform/jobs/scheduler.ts';
import type { Module } from '../../platform/module.ts';
import type { Platform } from '../../platform/platform.ts';
import { resourceHandlers } from '../../platform/resources/handlers.ts';
import { settingsHandlers } from '../../platform/resources/settings.ts';
import { licenceAlarmsStore, Licensing } from './licence.ts';
import { checkClock, movesNtpServer, ntpServerStore } from './ntp.ts';

export const administrationStores = {
  ntpServer: ntpServerStore,
  licenceAlarms: licenceAlarmsStore,
};

interface Needs extends Platform {
  /** Licences are checked against it. */
  readonly licenceKey: KeyObject | undefined;
  readonly countCallsUp: () => Promise<number>;
}

export function administrationModule(needs: Needs): Module & { readonly licensing: Licensing } {
  const licensing = new Licensing(needs, needs.licenceKey, needs.countCallsUp);
  return {
    licensing,
    handlers: [
      ...Object.values(resourceHandlers(ntpServerStore)),
      ...settingsHandlers(licensing.store),
      ...settingsHandlers(licensing.alarmsStore),
      handle(getMachineId, () => ({ machineId: licensing.machineId })),
    ],
    jobs: [
      { name: 'Checking the clock', pauseMs: 60_000, run: () => checkClock(needs), wakesOn: movesNtpServer },
      {
        name: 'Checking the licence',
        pauseMs: 10_000,
        run: () => licensing.check(),
        wakesOn: changeTo('licence', 'licenceAlarms'),
      },
    ],
  };
}
