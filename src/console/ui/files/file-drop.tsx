import { Button, Stack, Typography } from '@mui/material';
import { Upload } from 'lucide-react';
import { useRef, useState, type ReactElement } from 'react';
import { BORDER, colour, tint } from '../tokens.ts';

interface FileDropProps {
  /** Such as "Drop a CSV file here". */
  readonly label: string;
  readonly hint?: string;
  readonly onFile: (file: File) => void;
}

/** Takes a file that is dropped on it, or chosen with its button. */
export function FileDrop({ label, hint, onFile }: FileDropProps): ReactElement {
  const [isOver, setOver] = useState(false);
  const input = useRef<HTMLInputElement>(null);
  const take = (files: FileList | null): void => {
    if (files?.[0]) onFile(files[0]);
  };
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
        take(event.dataTransfer.files);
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
      <Button variant="outlined" onClick={() => input.current?.click()}>
        Choose a file
      </Button>
      <input
        ref={input}
        type="file"
        aria-label={label}
        hidden
        onChange={({ target }) => {
          take(target.files);
          target.value = '';
        }}
      />
    </Stack>
  );
}
