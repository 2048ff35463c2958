import { Download } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { IconAction } from '../controls/command-menu.tsx';
import { toastError } from '../feedback/toasts.tsx';
import { csvOf } from './csv.ts';
import { download } from './download.ts';

type Content = readonly (readonly string[])[] | Blob;

interface ExportButtonProps {
  /** Of the file, without its ending. */
  readonly name: string;
  /** Gives the rows, or the file itself. Undefined while there is nothing to export. */
  readonly read: (() => Content | Promise<Content>) | undefined;
}

export function ExportButton({ name, read }: ExportButtonProps): ReactElement {
  const [isBusy, setBusy] = useState(false);
  async function save(): Promise<void> {
    const content = (await read?.()) ?? [];
    download(
      `${name}.csv`,
      content instanceof Blob ? content : new Blob([await csvOf(content)], { type: 'text/csv' }),
    );
  }
  function start(): void {
    setBusy(true);
    void save()
      .catch(toastError)
      .finally(() => setBusy(false));
  }
  return (
    <IconAction label="Export as CSV" icon={Download} disabled={!read} loading={isBusy} onClick={start} />
  );
}
