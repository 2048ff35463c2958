import type { ReactElement } from 'react';
import { compactInput } from '../controls/search-box.tsx';
import { TimeField } from '../controls/time-field.tsx';
import { fromLocalInput } from '../display/time.tsx';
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
