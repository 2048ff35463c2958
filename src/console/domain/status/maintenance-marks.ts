import { useMemo } from 'react';
import type { Identified } from '../../../contract/collections.ts';
import { windowLists, type WindowElementKind } from '../../../contract/topology/maintenance-window.ts';
import { useWindowsUnderWay } from '../../api/maintenance.ts';
import type { Marked } from './status-styles.ts';

export type MarkMaintenance = <Item extends Identified>(kind: WindowElementKind, item: Item) => Marked<Item>;

/** Marks an element that is in a window now, for its status style. Any other stays the same object. */
export function useMaintenanceMark(): MarkMaintenance {
  const underWay = useWindowsUnderWay();
  return useMemo<MarkMaintenance>(() => {
    const lockingLast = underWay.map(({ window }) => window).sort((a, b) => Number(a.lock) - Number(b.lock));
    const windowsOf = (kind: WindowElementKind): Map<number, { readonly lock: boolean }> =>
      new Map(lockingLast.flatMap((window) => window[windowLists[kind]].map((id) => [id, window] as const)));
    const windows = { node: windowsOf('node'), peerConnection: windowsOf('peerConnection') };
    return (kind, item) => {
      const window = windows[kind].get(item.id);
      return window ? { ...item, window } : item;
    };
  }, [underWay]);
}
