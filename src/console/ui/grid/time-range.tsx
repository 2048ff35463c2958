import type { ReactElement } from 'react';
import { compactInput } from '../search-box.tsx';
import { fromLocalInput } from '../time.tsx';
import { useSetUrl, useUrlText } from '../url-state.ts';
import { TimeField } from '../time-field.tsx';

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
    <TimeField
      label={label}
      value={range[end]}
      onChange={(time) => setUrl({ [end]: time, page: undefined })}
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
