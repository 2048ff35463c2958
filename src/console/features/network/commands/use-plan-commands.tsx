import { Upload } from 'lucide-react';
import type { ReactElement } from 'react';
import { exportNode } from '../../../../contract/planning.ts';
import { connections } from '../../../../contract/topology/connection.ts';
import { peerConnections } from '../../../../contract/topology/peer-connection.ts';
import { grade } from '../../../../contract/topology/state.ts';
import { quoted } from '../../../../contract/wording.ts';
import { useWrite } from '../../../api/mutations.ts';
import { useScope } from '../../../api/scope.ts';
import { useMay } from '../../../api/session.ts';
import { gradeStyles } from '../../../domain/status/status-styles.ts';
import type { Command } from '../../../ui/controls/command-menu.tsx';
import { ConfirmDialog } from '../../../ui/feedback/confirm-dialog.tsx';
import { toast, toastError } from '../../../ui/feedback/toasts.tsx';
import type { MapElement } from '../model/map-element.ts';

/** What only a plan offers: setting a link's quality, and making a node live. */
export function usePlanCommands(
  show: (dialog: ReactElement | undefined) => void,
): (mapElement: MapElement) => Command[] {
  const { isPlan } = useScope();
  const updates = {
    connection: useWrite(connections.update),
    peerConnection: useWrite(peerConnections.update),
  };
  const exporting = useWrite(exportNode);
  const mayWrite = useMay(exportNode);

  return (mapElement) => {
    if (!isPlan || !mayWrite || mapElement.kind === 'voipPeer') return [];
    const { kind, id, name } = mapElement;
    if (kind !== 'node') {
      return grade.options.toReversed().map((result) => ({
        label: `Quality: ${gradeStyles[result].word.toLowerCase()}`,
        icon: gradeStyles[result].icon,
        run: () =>
          void updates[kind].mutateAsync({ params: { id }, body: { result } as object }).catch(toastError),
      }));
    }
    async function makeLive(): Promise<void> {
      await exporting.mutateAsync({ params: { id } });
      show(undefined);
      toast(`Node ${quoted(name)} is live. The journal can undo it.`);
    }
    const asking = (
      <ConfirmDialog
        title={`Export ${quoted(name)} to the live network?`}
        confirm="Export"
        onConfirm={makeLive}
        onClose={() => show(undefined)}
      >
        Its trunks, and its connections to live nodes, go with it and carry real calls at once. Nothing live
        is deleted.
      </ConfirmDialog>
    );
    return [{ label: 'Export to live…', icon: Upload, run: () => show(asking) }];
  };
}
