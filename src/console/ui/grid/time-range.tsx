import { TextField } from '@mui/material';
import type { ReactElement } from 'react';
import { compactInput } from '../search-box.tsx';
import { fromLocalInput, toLocalInput } from '../time.tsx';
import { useSetUrl, useUrlText } from '../url-state.ts';

export interface TimeRange {
  readonly from: string | undefined;
  readonly until: string | undefined;
}

export function useTimeRange(): TimeRange {
  return { from: fromLocalInput(useUrlText('from')), until: fromLocalInput(useUrlText('until')) };
}

export function TimeRangeFilter(): ReactElement {
  const range = useTimeRange();
  const setUrl = useSetUrl();
  const input = (end: keyof TimeRange, label: string): ReactElement => (
    <TextField
      type="datetime-local"
      label={label}
      defaultValue={toLocalInput(range[end])}
      onChange={(event) => setUrl({ [end]: fromLocalInput(event.target.value), page: undefined })}
      slotProps={{ inputLabel: { shrink: true }, htmlInput: { max: '9999-12-31T23:59' } }}
      sx={{
        ...compactInput,
        width: 200,
        '& input': { color: range[end] === undefined ? 'text.secondary' : undefined },
      }}
    />
  );
  return (
    <>
      {input('from', 'From')}
      {input('until', 'Until')}
    </>
  );
}
