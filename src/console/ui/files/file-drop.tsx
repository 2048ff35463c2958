import { Button, Stack, Typography } from '@mui/material';
import { Upload } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { BORDER, colour, tint } from '../tokens.ts';
import { useFileChooser } from './use-file-chooser.tsx';

interface FileDropProps {
  /** Such as "Drop a CSV file here". */
  readonly label: string;
  readonly hint?: string;
  readonly onFile?: (file: File) => void;
  /** In place of `onFile`, to take several at once. */
  readonly onFiles?: (files: File[]) => void;
}

/** Takes a file that is dropped on it, or chosen with its button. */
export function FileDrop({ label, hint, onFile, onFiles }: FileDropProps): ReactElement {
  const [isOver, setOver] = useState(false);
  function take(files: File[]): void {
    if (!files[0]) return;
    onFile?.(files[0]);
    onFiles?.(files);
  }
  const chooser = useFileChooser(label, onFiles !== undefined, take);
  return (
    <Stack
      onDragOver={(event) => {
        event.preventDefault();
        setOver(true);
      }}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => {
        event.preventDefault();
        setOver(false);
        take([...event.dataTransfer.files]);
      }}
      sx={{
        alignItems: 'center',
        gap: 1,
        p: 3,
        textAlign: 'center',
        border: BORDER,
        borderStyle: 'dashed',
        borderRadius: 1.25,
        ...(isOver && { borderColor: colour('accent'), bgcolor: tint('accent', 6) }),
      }}
    >
      <Upload size={20} />
      <Typography>{label}</Typography>
      {hint !== undefined && (
        <Typography variant="body2" color="textSecondary">
          {hint}
        </Typography>
      )}
      <Button variant="outlined" onClick={chooser.open}>
        {onFiles ? 'Choose files' : 'Choose a file'}
      </Button>
      {chooser.input}
    </Stack>
  );
}
