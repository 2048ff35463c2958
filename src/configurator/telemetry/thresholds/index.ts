/** Alarms on the key figures. */
import type { NetworkNeeds } from '../../modules/network/index.ts';
import { changeTo } from '../../platform/jobs/scheduler.ts';
import type { Module } from '../../platform/module.ts';
import { resourceHandlers } from '../../platform/resources/handlers.ts';
import { checkThresholds } from './check.ts';
import { thresholdStore } from './store.ts';

export const thresholdStores = {
  threshold: thresholdStore,
};

export function thresholdsModule(needs: NetworkNeeds): Module {
  return {
    handlers: Object.values(resourceHandlers(thresholdStore)),
    jobs: [
      {
        name: 'Checking thresholds',
        pauseMs: 30_000,
        run: () => checkThresholds(needs),
        wakesOn: changeTo('threshold'),
      },
    ],
  };
}
