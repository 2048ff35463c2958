/** Quotas of minutes. The engine applies the block of one that is used up, by the time of each call. */
import { listQuotaUse } from '../../../contract/limits/quota.ts';
import type { NetworkNeeds } from '../../modules/network/index.ts';
import { handle } from '../../platform/http/handler.ts';
import { changeTo } from '../../platform/jobs/scheduler.ts';
import type { Module } from '../../platform/module.ts';
import { resourceHandlers } from '../../platform/resources/handlers.ts';
import { checkQuotas } from './check.ts';
import { quotaStore } from './store.ts';
import { readUseWithForecast } from './use.ts';

export const quotaStores = { quota: quotaStore };

export function quotasModule(needs: NetworkNeeds): Module {
  return {
    handlers: [
      ...Object.values(resourceHandlers(quotaStore)),
      handle(listQuotaUse, async ({ db }) => readUseWithForecast(needs, await quotaStore.read(db))),
    ],
    jobs: [
      { name: 'Checking quotas', pauseMs: 10_000, run: () => checkQuotas(needs), wakesOn: changeTo('quota') },
    ],
  };
}
