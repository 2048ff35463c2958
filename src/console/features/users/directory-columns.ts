import { CircleHelp } from 'lucide-react';
import type { Directory, DirectoryKind } from '../../../contract/identity/directory-sync.ts';
import { AVAILABLE, UNAVAILABLE } from '../../domain/status/status-styles.ts';
import type { StatusStyle } from '../../ui/display/status-icon.tsx';
import { nameColumn, statusColumn, timeColumn, type Column } from '../../ui/grid/column.tsx';
import { HELD, heldInWords } from './held-removal.tsx';
import { userCountColumn } from './user-count-column.tsx';

const NOT_READ: StatusStyle = { icon: CircleHelp, colour: 'muted', word: 'Not read yet' };

function statusStyleOf({ status, heldRemovals, lastSyncAt }: Directory): StatusStyle {
  if (status === 'UNAVAILABLE') return UNAVAILABLE;
  if (heldRemovals > 0) return HELD;
  return lastSyncAt === null ? NOT_READ : AVAILABLE;
}

/** Undefined where the last sync went through. */
export function problemOf(directory: Directory): string | undefined {
  return directory.statusDescription || heldInWords(directory);
}

/** `place` says where the directory is. */
export function directoryColumns<Row extends Directory>(
  kind: DirectoryKind,
  place: Column<Row>,
): Column<Row>[] {
  return [
    nameColumn(),
    statusColumn<Row>('State', statusStyleOf),
    place,
    userCountColumn(kind),
    timeColumn('Last sync', ({ lastSyncAt }) => lastSyncAt),
    { ...timeColumn<Row>('Last full sync', ({ lastFullSyncAt }) => lastFullSyncAt), isHidden: true },
  ];
}
