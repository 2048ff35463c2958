import { Alert, Box, MenuItem, Stack, TextField } from '@mui/material';
import { useMemo, useState, type ReactElement } from 'react';
import type { AttributeType } from '../../../../contract/routing/attribute.ts';
import type { SheetRow } from '../../../../contract/spreadsheet/table.ts';
import { clipped, counted, listed, quoted } from '../../../../contract/wording.ts';
import { ConfirmDialog } from '../../../ui/feedback/confirm-dialog.tsx';
import { columnsOf, readValues } from './import-values.ts';

const MOST_SHOWN = 5;

export const valueNouns: Record<AttributeType, string> = { PREFIX: 'prefix', HOST_NAME: 'host' };

interface ImportDialogProps {
  readonly title: string;
  readonly rows: readonly SheetRow[];
  readonly type: AttributeType;
  readonly existing: readonly string[];
  readonly onAdd: (values: readonly string[]) => void;
  readonly onClose: () => void;
}

/** Says what a file or a paste holds, and what of it cannot be used, before any of it is added. */
export function ImportDialog({
  title,
  rows,
  type,
  existing,
  onAdd,
  onClose,
}: ImportDialogProps): ReactElement {
  const columns = useMemo(() => columnsOf(rows, type), [rows, type]);
  const [column, setColumn] = useState(columns[0]?.index ?? 0);
  const { values, skipped, problems } = useMemo(() => readValues(rows, type, column), [rows, type, column]);
  const fresh = useMemo(() => {
    const known = new Set(existing);
    return values.filter((value) => !known.has(value));
  }, [values, existing]);
  const noun = valueNouns[type];

  function add(): void {
    onAdd(fresh);
    onClose();
  }
  return (
    <ConfirmDialog
      title={title}
      confirm={`Add ${counted(fresh.length, noun)}`}
      onConfirm={add}
      onClose={onClose}
    >
      <Stack sx={{ gap: 1.5, pt: 1, color: 'text.primary', overflowWrap: 'anywhere' }}>
        {columns.length > 1 && (
          <TextField
            select
            label="Column"
            value={column}
            onChange={({ target }) => setColumn(Number(target.value))}
          >
            {columns
              .toSorted((a, b) => a.index - b.index)
              .map(({ index, label }) => (
                <MenuItem key={index} value={index}>
                  {label}
                </MenuItem>
              ))}
          </TextField>
        )}
        <div>
          Found {counted(values.length, noun)}
          {values.length > 0 && `: ${listed(values, 'and', MOST_SHOWN)}`}.
          {fresh.length < values.length &&
            ` The group already has ${(values.length - fresh.length).toLocaleString('en')} of them.`}
        </div>
        {skipped.length > 0 && (
          <Box sx={{ color: 'text.secondary' }}>
            Taken as a heading:{' '}
            {listed(
              skipped.map(({ cells }) => quoted(clipped(cells.join(' ').trim(), 40))),
              'and',
              MOST_SHOWN,
            )}
            .
          </Box>
        )}
        {problems.length > 0 && (
          <Alert severity="warning">
            {counted(problems.length, 'line')} will be left out.
            {problems.slice(0, MOST_SHOWN).map(({ line, text, cause }) => (
              <Box key={line} sx={{ mt: 0.75 }}>
                Line {line}, {quoted(clipped(text, 40))}: {cause}
              </Box>
            ))}
          </Alert>
        )}
      </Stack>
    </ConfirmDialog>
  );
}
