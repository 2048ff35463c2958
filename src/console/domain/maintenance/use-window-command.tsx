import { Wrench } from 'lucide-react';
import { lazy, Suspense, type ReactNode } from 'react';
import type { NamedReference } from '../../../contract/kinds.ts';
import { maintenanceWindows } from '../../../contract/topology/maintenance-window.ts';
import { peerConnections } from '../../../contract/topology/peer-connection.ts';
import { listed } from '../../../contract/wording.ts';
import { useCan } from '../../api/capabilities.ts';
import { useWindows } from '../../api/maintenance.ts';
import { useItems } from '../../api/queries.ts';
import { useScope } from '../../api/scope.ts';
import type { Command } from '../../ui/controls/command-menu.tsx';
import { useEditing, useEditor } from '../../ui/drawer/editing.ts';
import { suggestedName } from './suggestion.ts';

// The form has a calendar, which the map and the lists need not download.
const WindowDrawer = lazy(async () => ({ default: (await import('./window-form.tsx')).WindowDrawer }));

type WindowCommand = (items: readonly NamedReference[]) => Command | undefined;

/** Opens a new window's form for some elements. A VoIP peer stands for its peer connections. */
export function useWindowCommand(): [WindowCommand, ReactNode] {
  const editor = useEditor();
  const { isPlan } = useScope();
  const isOffered = useCan(maintenanceWindows.create) && !isPlan;
  const isOpen = useEditing()?.kind === 'maintenanceWindow';
  const windows = useWindows();
  const trunks = useItems(peerConnections);

  const commandFor: WindowCommand = (items) => {
    const idsOfKind = (wanted: string): number[] =>
      items.flatMap(({ kind, id }) => (kind === wanted ? id : []));
    const peerIds = new Set(idsOfKind('voipPeer'));
    const ofPeers = trunks.flatMap(({ id, voipPeerId }) => (peerIds.has(voipPeerId ?? 0) ? id : []));
    const lists = {
      nodeIds: idsOfKind('node'),
      peerConnectionIds: [...new Set([...idsOfKind('peerConnection'), ...ofPeers])],
    };
    if (!isOffered || lists.nodeIds.length + lists.peerConnectionIds.length === 0) return undefined;
    function run(): void {
      const names = items.filter(({ kind }) => kind !== 'connection').map(({ name }) => name);
      const taken = windows.map(({ name }) => name);
      const entries = Object.entries(lists).flatMap(([field, ids]) =>
        ids.map((id, index) => [`${field}.${index}`, id] as const),
      );
      editor.create('maintenanceWindow', {
        name: suggestedName(listed(names, 'and', 2), new Date(), taken),
        ...Object.fromEntries(entries),
      });
    }
    return { label: 'Plan maintenance…', icon: Wrench, isBulk: true, run };
  };

  return [
    commandFor,
    isOffered && isOpen && (
      <Suspense>
        <WindowDrawer />
      </Suspense>
    ),
  ];
}
