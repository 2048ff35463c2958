import type { Change } from '../configurator/change/change.ts';
import { markAsSample } from '../configurator/sample/removal.ts';
import { raiseAlarms } from './alarms.ts';
import { createRules } from './rules.ts';
import { createTopology } from './topology.ts';

export async function loadSample(change: Change): Promise<void> {
  const idOf = await createTopology(change);
  await createRules(change, idOf);
  await raiseAlarms(change, idOf);
  await markAsSample(change);
  change.headline = { action: 'CREATE_SAMPLE', description: 'Loaded the sample network' };
}
