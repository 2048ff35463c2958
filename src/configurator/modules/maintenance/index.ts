/** Maintenance windows. The engine applies their locks, by the time of each call. */
import { endMaintenanceWindow } from '../../../contract/topology/maintenance-window.ts';
import { handle } from '../../platform/http/handler.ts';
import type { Module } from '../../platform/module.ts';
import { resourceHandlers } from '../../platform/resources/handlers.ts';
import { endWindow, windowStore } from './windows.ts';

export { leaveWindows, windowStore } from './windows.ts';

export const maintenanceStores = { maintenanceWindow: windowStore };

export function maintenanceModule(): Module {
  return {
    handlers: [
      ...Object.values(resourceHandlers(windowStore)),
      handle(endMaintenanceWindow, ({ change, params }) =>
        change((current) => endWindow(current, params.id)),
      ),
    ],
  };
}
