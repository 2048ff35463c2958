/** Reads Mediant devices: their INI files and CLI scripts, and their state over REST. */
import { changeTo } from '../../platform/jobs/scheduler.ts';
import type { Module } from '../../platform/module.ts';
import type { NetworkNeeds } from '../network/index.ts';
import { deviceHandlers } from './handlers.ts';
import { ACCESS_KINDS, DeviceWatcher } from './watcher.ts';

export { applyLayout } from './apply-layout.ts';
export { isCliScript, UNKNOWN_KEY } from './cli-script.ts';
export { applyTrappedAlarm, TRAP_PREFIX } from './device-alarms.ts';
export { applyFile, createNodeFor, layoutOfDevice, serialNumberIn } from './from-file.ts';
export type { Ini, IniRow } from './ini.ts';
export {
  farEndOf,
  IP_GROUP,
  layoutIn,
  rowKey,
  TRUNK_GROUP,
  type DeviceLayout,
  type DeviceTrunk,
  type FarEnd,
} from './layout.ts';
export { readDevice } from './sync.ts';
export { cell, isSameName, tablesIn } from './tables.ts';

export function devicesModule(needs: NetworkNeeds): Module {
  const watcher = new DeviceWatcher(needs);
  return {
    handlers: deviceHandlers,
    jobs: [
      {
        name: 'Watching devices',
        pauseMs: 5000,
        run: () => watcher.run(),
        wakesOn: changeTo('monitoring', ...ACCESS_KINDS),
      },
    ],
  };
}
