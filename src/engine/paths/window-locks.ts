/** What maintenance windows lock. The console uses this too, for the marks on rule rows. */
import {
  windowLists,
  type MaintenanceWindow,
  type WindowElementKind,
} from '../../contract/topology/maintenance-window.ts';
import type { Configuration } from '../configuration.ts';
import type { Obstacle } from './causes.ts';

type Elements = Pick<Configuration, 'nodes' | 'peerConnections'>;

/** The id of the window that locks each element. One that is locked anyway is left out. */
export type WindowLocks = Record<WindowElementKind, ReadonlyMap<number, number>>;

export function lockedByWindows(
  { nodes, peerConnections }: Elements,
  underWay: readonly MaintenanceWindow[],
): Elements & { readonly windowLocks: WindowLocks } {
  const windowLocks = { node: new Map<number, number>(), peerConnection: new Map<number, number>() };
  function locked<Item extends { readonly id: number; readonly adminState: string }>(
    kind: WindowElementKind,
    items: readonly Item[],
  ): Item[] {
    const windowIds = new Map(
      underWay.flatMap((window) =>
        window.lock ? window[windowLists[kind]].map((id) => [id, window.id] as const) : [],
      ),
    );
    return items.map((item) => {
      const windowId = windowIds.get(item.id);
      if (windowId === undefined || item.adminState === 'LOCKED') return item;
      windowLocks[kind].set(item.id, windowId);
      return { ...item, adminState: 'LOCKED' };
    });
  }
  return {
    nodes: locked('node', nodes),
    peerConnections: locked('peerConnection', peerConnections),
    windowLocks,
  };
}

/** The same obstacle, unless it is a lock that a window set. */
export function namingWindow(obstacle: Obstacle, locks: WindowLocks | undefined): Obstacle {
  const { cause, id } = obstacle;
  if (!locks || (cause !== 'NODE_LOCKED' && cause !== 'TRUNK_LOCKED')) return obstacle;
  const isNode = cause === 'NODE_LOCKED';
  const windowId = (isNode ? locks.node : locks.peerConnection).get(id);
  if (windowId === undefined) return obstacle;
  return { ...obstacle, cause: isNode ? 'NODE_IN_WINDOW' : 'TRUNK_IN_WINDOW', windowId };
}
