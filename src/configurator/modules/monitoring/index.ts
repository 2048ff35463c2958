/** Probes nodes and trunks with SIP OPTIONS. */
import { changeTo } from '../../platform/jobs/scheduler.ts';
import type { Module } from '../../platform/module.ts';
import { settingsHandlers } from '../../platform/resources/settings.ts';
import { affectsMonitoring, Monitor, type MonitoringNeeds } from './monitor.ts';
import { updateQuietElements } from './quiet-elements.ts';
import { monitoringStore } from './settings.ts';

export { outageStartAt } from './outages.ts';
export { monitoringStore } from './settings.ts';

export const monitoringStores = {
  monitoring: monitoringStore,
};

export function monitoringModule(needs: MonitoringNeeds): Module {
  const monitor = new Monitor(needs);
  return {
    handlers: settingsHandlers(monitoringStore),
    jobs: [
      { name: 'Monitoring', pauseMs: 5000, run: () => monitor.run(), wakesOn: affectsMonitoring },
      {
        name: 'Keeping planned work quiet',
        pauseMs: 1000,
        run: () => updateQuietElements(needs),
        wakesOn: changeTo('node', 'peerConnection', 'maintenanceWindow'),
      },
    ],
  };
}
