import { Button } from '@mui/material';
import { RotateCcw } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { Named } from '../../../contract/collections.ts';
import { Page } from '../../ui/layout/page.tsx';
import { DroppedFiles } from './dropped-files.tsx';
import { ImportStart } from './import-start.tsx';
import { DeviceImport } from './routing-import.tsx';

export function ImportPage(): ReactElement {
  const [files, setFiles] = useState<readonly File[]>([]);
  const [device, setDevice] = useState<Named>();
  const hasBegun = files.length > 0 || device !== undefined;
  function startOver(): void {
    setFiles([]);
    setDevice(undefined);
  }
  return (
    <Page
      title="Import"
      lead="Bring the routing that you have. You see what it makes before anything changes."
      actions={
        hasBegun && (
          <Button variant="outlined" startIcon={<RotateCcw />} onClick={startOver}>
            Start over
          </Button>
        )
      }
    >
      {!hasBegun && <ImportStart onFiles={setFiles} onDevice={setDevice} />}
      {files.length > 0 && <DroppedFiles files={files} onChange={setFiles} />}
      {device && <DeviceImport device={device} />}
    </Page>
  );
}
