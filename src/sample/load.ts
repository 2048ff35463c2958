import type { Change } from '../configurator/platform/changes/change.ts';
import { markAsSample } from '../configurator/workflows/sample/index.ts';
import { createThresholds, raiseAlarms } from './alarms.ts';
import { createGuard } from './guard.ts';
import { createMaintenanceWindow } from './maintenance.ts';
import { createNumbering } from './numbering.ts';
import { createQuota } from './quota.ts';
import { createRules, createSavedCalls } from './rules.ts';
import { createStaff } from './staff.ts';
import { createTopology, newIdRegistry } from './topology.ts';

export async function loadSample(change: Change): Promise<void> {
  const register = newIdRegistry();
  const { idOf, remember } = register;
  for (const item of await createNumbering(change)) remember(item);
  await createTopology(change, register);
  for (const item of await createStaff(change)) remember(item);
  await createRules(change, idOf);
  await createSavedCalls(change, idOf);
  await createThresholds(change);
  await createQuota(change, idOf);
  await createGuard(change);
  await createMaintenanceWindow(change, idOf);
  await raiseAlarms(change, idOf);
  await markAsSample(change);
  change.headline = { action: 'CREATE_SAMPLE', description: 'Loaded the sample network' };
}
