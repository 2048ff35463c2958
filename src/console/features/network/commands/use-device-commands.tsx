import { Button, Dialog, DialogActions, DialogContent, DialogTitle } from '@mui/material';
import { FileUp, RefreshCw } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { idsOf } from '../../../../contract/collections.ts';
import { nodes, type Node } from '../../../../contract/topology/node.ts';
import { canBeSynced, importIni, syncNode, syncNodes } from '../../../../contract/topology/sync.ts';
import { counted, quoted } from '../../../../contract/wording.ts';
import { useCan } from '../../../api/capabilities.ts';
import { useRequest, useWrite } from '../../../api/mutations.ts';
import { useItems } from '../../../api/queries.ts';
import { useMay } from '../../../api/session.ts';
import type { Point } from '../../../canvas/graph/model.ts';
import { offered, type Command } from '../../../ui/controls/command-menu.tsx';
import { useActionDialog } from '../../../ui/feedback/action-progress.tsx';
import { toast, toastError } from '../../../ui/feedback/toasts.tsx';
import { FileDrop } from '../../../ui/files/file-drop.tsx';
import { NameDialog } from '../../../ui/form/name-dialog.tsx';

export interface DeviceCommands {
  readonly syncOf: (nodes: readonly Node[]) => Command | false;
  /** Sync all, and import a file. */
  readonly general: Command[];
  /** Undefined for whoever may not. */
  readonly importFile: ((file: File, at?: Point) => void) | undefined;
  readonly dialogs: ReactElement;
}

export function useDeviceCommands(): DeviceCommands {
  const one = useWrite(syncNode);
  const many = useRequest(syncNodes);
  const upload = useWrite(importIni);
  const maySync = useMay(syncNode);
  const mayImport = useCan(importIni);
  const [follow, progress] = useActionDialog();
  const [dialog, show] = useState<ReactElement>();
  const close = (): void => show(undefined);
  const hasDevices = useItems(nodes).some((node) => canBeSynced(node) && node.monitor !== 'NONE');

  async function sync({ id, name }: Node): Promise<void> {
    const { operState } = await one.mutateAsync({ params: { id } });
    if (operState.description !== '') throw new Error(`${name}: ${operState.description}`);
    toast(`Synced node ${quoted(name)}.`);
  }

  function syncOf(chosen: readonly Node[]): Command | false {
    const [first, ...more] = chosen.filter(canBeSynced);
    const run = (node: Node): void =>
      more.length === 0
        ? void sync(node).catch(toastError)
        : follow('Sync nodes', many.mutateAsync({ where: { id: idsOf([node, ...more]) } }));
    return (
      maySync &&
      first !== undefined && { label: 'Sync', icon: RefreshCw, isBulk: true, run: () => run(first) }
    );
  }

  function importFile(body: File, at?: Point): void {
    async function save(name: string): Promise<void> {
      const { warnings } = await upload.mutateAsync({
        params: { name, ...(at && { x: Math.round(at.x), y: Math.round(at.y) }) },
        body,
      });
      toast(
        `Created node ${quoted(name)}.${warnings.length > 0 ? ` Its panel has ${counted(warnings.length, 'warning')}.` : ''}`,
      );
    }
    show(
      <NameDialog
        title={`Make a node from ${body.name}`}
        submitLabel="Create"
        suggestion={body.name.replace(/\.\w+$/, '')}
        hint="Nothing is contacted, and the file is not kept."
        onSubmit={save}
        onClose={close}
      />,
    );
  }

  const choosing = (
    <Dialog open onClose={close}>
      <DialogTitle>Import an INI file</DialogTitle>
      <DialogContent>
        <FileDrop
          label="Drop a Mediant’s INI file here"
          hint="It can be dropped on the map too."
          onFile={importFile}
        />
      </DialogContent>
      <DialogActions>
        <Button variant="outlined" onClick={close}>
          Cancel
        </Button>
      </DialogActions>
    </Dialog>
  );
  return {
    syncOf,
    general: offered([
      maySync &&
        hasDevices && {
          label: 'Sync all nodes',
          icon: RefreshCw,
          run: () => follow('Sync all nodes', many.mutateAsync({})),
        },
      mayImport && { label: 'Import an INI file…', icon: FileUp, run: () => show(choosing) },
    ]),
    importFile: mayImport ? importFile : undefined,
    dialogs: (
      <>
        {dialog}
        {progress}
      </>
    ),
  };
}
