import {
  Asterisk,
  ExternalLink,
  Eye,
  Lock,
  LockOpen,
  Pencil,
  PhoneIncoming,
  PhoneOutgoing,
  Plug,
  Route,
  Scissors,
  Trash2,
  Waypoints,
} from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { useNavigate } from 'react-router';
import { idsOf } from '../../../../contract/collections.ts';
import { createMesh } from '../../../../contract/topology/connection.ts';
import { lockNodes, nodes, webAddressOf } from '../../../../contract/topology/node.ts';
import { detachPeerConnection, type PeerLock } from '../../../../contract/topology/peer-connection.ts';
import { quoted } from '../../../../contract/wording.ts';
import { useHasAdditions } from '../../../api/capabilities.ts';
import { useWrite } from '../../../api/mutations.ts';
import { useScope } from '../../../api/scope.ts';
import { useMay } from '../../../api/session.ts';
import { useReplaceCommand } from '../../../domain/impact/replace-dialog.tsx';
import { useImpactGate } from '../../../domain/impact/use-impact-gate.tsx';
import { useWindowCommand } from '../../../domain/maintenance/use-window-command.tsx';
import { itemsInWords, useBulkDialogs } from '../../../domain/resources/use-bulk-dialogs.tsx';
import { guideAddressOf, useHasGuides } from '../../../domain/status/node-activity.ts';
import { offered, type Command } from '../../../ui/controls/command-menu.tsx';
import { useEditor } from '../../../ui/drawer/editing.ts';
import { NameDialog } from '../../../ui/form/name-dialog.tsx';
import { referencesTo, type MapElement } from '../model/map-element.ts';
import { BuildDialog } from './build-dialog.tsx';
import { deleteSteps, lockSteps } from './bulk-steps.ts';
import { useDeviceCommands, type DeviceCommands } from './use-device-commands.tsx';
import { usePlanCommands } from './use-plan-commands.tsx';

const NODE_WARNING =
  'A node must be locked first. Its connections, peer connections and routing interfaces go with it.';

export interface MapElementCommands {
  readonly commandsFor: (mapElements: readonly MapElement[]) => Command[];
  readonly meshAll: Command | undefined;
  readonly devices: DeviceCommands;
  readonly dialogs: ReactElement;
}

/** What can be done with nodes, peers and links: the same on the map and in the lists. */
export function useMapElementCommands(): MapElementCommands {
  const editor = useEditor();
  const navigate = useNavigate();
  const bulk = useBulkDialogs();
  const devices = useDeviceCommands();
  const detach = useWrite(detachPeerConnection);
  const mayWrite = useMay(nodes.update);
  const mayLock = useMay(lockNodes.one);
  const mayMesh = useMay(createMesh);
  const canMeshSome = useHasAdditions() && mayMesh;
  const hasGuides = useHasGuides();
  const { isPlan } = useScope();
  const [gate, impactDialog] = useImpactGate();
  const [replaceCommand, replaceDialog] = useReplaceCommand();
  const [windowCommand, windowDrawer] = useWindowCommand();
  const [dialog, show] = useState<ReactElement>();
  const close = (): void => show(undefined);
  const planCommands = usePlanCommands(show);

  async function setLock(mapElements: readonly MapElement[], state: PeerLock): Promise<void> {
    if (await gate.allowsLock(itemsInWords(mapElements), mapElements, state))
      bulk.run(state === 'UNLOCKED' ? 'Unlocked' : 'Locked', lockSteps(mapElements, state));
  }

  const testFrom = (field: string, id: number): Command => ({
    label: 'Test a call from here',
    icon: Route,
    run: () => void navigate(`${isPlan ? '/planner' : ''}/test-route?${field}=${id}`),
  });

  function lockCommands(mapElements: readonly MapElement[]): Command[] {
    const lockable = mapElements
      .filter((mapElement) => mapElement.kind !== 'voipPeer')
      .filter(({ kind }) => (kind === 'connection' ? mayWrite : mayLock));
    const setting = (state: PeerLock, label: string, icon: Command['icon'], isBulk = true): Command | false =>
      lockable.some(({ adminState }) => adminState !== state) && {
        label,
        icon,
        isBulk,
        run: () => void setLock(lockable, state),
      };
    const areTrunks = lockable.every(({ kind }) => kind === 'peerConnection');
    return offered([
      setting('UNLOCKED', 'Unlock', LockOpen),
      setting('LOCKED', 'Lock', Lock),
      areTrunks && setting('LOCKED_INCOMING', 'Lock incoming calls', PhoneIncoming, false),
      areTrunks && setting('LOCKED_OUTGOING', 'Lock outgoing calls', PhoneOutgoing, false),
    ]);
  }

  function ownCommands(mapElement: MapElement): Command[] {
    if (mapElement.kind === 'node') {
      const url = webAddressOf(mapElement);
      return offered([
        mayMesh && {
          label: 'Star from here…',
          icon: Asterisk,
          run: () => show(<BuildDialog centre={mapElement} onClose={close} />),
        },
        testFrom('srcNode', mapElement.id),
        hasGuides && {
          label: 'Connect this node',
          icon: Plug,
          run: () => void navigate(guideAddressOf(mapElement.id)),
        },
        url !== undefined && {
          label: 'Open the device',
          icon: ExternalLink,
          run: () => void window.open(url, '_blank', 'noopener,noreferrer'),
        },
      ]);
    }
    if (mapElement.kind !== 'peerConnection') return [];
    const save = (name: string): Promise<unknown> =>
      detach.mutateAsync({ params: { id: mapElement.id }, body: { name } });
    const asking = (
      <NameDialog
        title={`Detach ${quoted(mapElement.name)}`}
        submitLabel="Detach"
        suggestion={mapElement.name}
        hint="Of the new VoIP peer that it moves to."
        onSubmit={save}
        onClose={close}
      />
    );
    return offered([
      mayWrite && { label: 'Detach…', icon: Scissors, run: () => show(asking) },
      testFrom('srcPeerConnection', mapElement.id),
    ]);
  }

  function commandsFor(mapElements: readonly MapElement[]): Command[] {
    const [only] = mapElements.length === 1 ? mapElements : [];
    const nodeIds = idsOf(referencesTo(mapElements, 'node'));
    return offered([
      only && {
        label: mayWrite ? 'Edit' : 'View',
        icon: mayWrite ? Pencil : Eye,
        run: () => editor.edit(only.kind, only.id),
      },
      ...lockCommands(mapElements),
      devices.syncOf(mapElements.filter((mapElement) => mapElement.kind === 'node')),
      ...(only ? ownCommands(only) : []),
      windowCommand(mapElements),
      ...(only ? [replaceCommand(only), ...planCommands(only)] : []),
      canMeshSome &&
        nodeIds.length > 1 && {
          label: 'Mesh…',
          icon: Waypoints,
          isBulk: true,
          run: () => show(<BuildDialog nodeIds={nodeIds} onClose={close} />),
        },
      mayWrite &&
        mapElements.length > 0 && {
          label: 'Delete',
          icon: Trash2,
          isDangerous: true,
          isBulk: true,
          run: () => bulk.remove(deleteSteps(mapElements), nodeIds.length > 0 ? NODE_WARNING : undefined),
        },
    ]);
  }

  return {
    commandsFor,
    devices,
    meshAll: mayMesh
      ? { label: 'Mesh all nodes…', icon: Waypoints, run: () => show(<BuildDialog onClose={close} />) }
      : undefined,
    dialogs: (
      <>
        {dialog}
        {bulk.dialog}
        {devices.dialogs}
        {impactDialog}
        {replaceDialog}
        {windowDrawer}
      </>
    ),
  };
}
