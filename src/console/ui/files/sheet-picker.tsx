import { MenuItem, TextField } from '@mui/material';
import type { ReactElement } from 'react';

interface SheetPickerProps {
  readonly sheets: readonly string[];
  readonly sheet: string | null | undefined;
  readonly onChange: (sheet: string) => void;
}

/** Shows nothing unless the file is a workbook with several sheets. */
export function SheetPicker({ sheets, sheet, onChange }: SheetPickerProps): ReactElement | null {
  if (sheets.length < 2) return null;
  return (
    <TextField select label="Sheet" value={sheet ?? ''} onChange={({ target }) => onChange(target.value)}>
      {sheets.map((name) => (
        <MenuItem key={name} value={name}>
          {name}
        </MenuItem>
      ))}
    </TextField>
  );
}
