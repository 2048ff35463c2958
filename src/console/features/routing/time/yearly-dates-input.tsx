import { Autocomplete, createFilterOptions, TextField } from '@mui/material';
import type { ReactElement } from 'react';
import {
  dateInWords,
  LEAP_YEAR,
  startOfDate,
  type YearlyRange,
} from '../../../../contract/routing/yearly-dates.ts';
import { useField, type FieldProps } from '../../../ui/form/use-field.ts';
import { ClockInput, RowsInput } from './time-inputs.tsx';

export const blankRange: YearlyRange = { startDate: '', startTime: null, endDate: null, endTime: null };

const dates = Array.from({ length: 366 }, (_, day) =>
  new Date(Date.UTC(LEAP_YEAR, 0, day + 1)).toISOString().slice(5, 10),
);

const monthName = new Intl.DateTimeFormat('en', { month: 'long', timeZone: 'UTC' });

/** Finds 25 Dec by "25 December", "Dec 25", "December 25" or "12-25". */
const filterDates = createFilterOptions<string>({
  trim: true,
  stringify: (date) => {
    const day = Number(date.slice(3));
    const month = monthName.format(startOfDate(date));
    return `${day} ${month}, ${month} ${day}, ${month.slice(0, 3)} ${day}, ${date}`;
  },
});

function DateInput({
  isOptional = false,
  ...props
}: FieldProps & { readonly isOptional?: boolean }): ReactElement {
  const { value, setValue, input } = useField<string | null>(props);
  return (
    <Autocomplete
      autoHighlight
      forcePopupIcon={false}
      disabled={input.disabled}
      options={dates}
      filterOptions={filterDates}
      getOptionLabel={dateInWords}
      value={value === '' ? null : (value ?? null)}
      onChange={(_, date) => setValue(date ?? (isOptional ? null : ''))}
      renderInput={(params) => (
        <TextField
          {...params}
          {...input}
          helperText={input.error && 'Choose a date.'}
          placeholder={isOptional ? 'The same' : '25 Dec'}
        />
      )}
    />
  );
}

export function YearlyDatesInput({
  ranges,
  onChange,
}: {
  readonly ranges: readonly YearlyRange[];
  readonly onChange: (ranges: YearlyRange[]) => void;
}): ReactElement {
  return (
    <RowsInput
      rows={ranges}
      noun="date"
      columns="4fr 3fr 4fr 3fr"
      least={1}
      add="Add a date"
      next={blankRange}
      hint="Without times it is all of the first and the last day. It may pass New Year."
      onChange={onChange}
    >
      {(index) => (
        <>
          <DateInput name={`yearlyDates.${index}.startDate`} label="First day" />
          <ClockInput name={`yearlyDates.${index}.startTime`} label="From" />
          <DateInput name={`yearlyDates.${index}.endDate`} label="Last day" isOptional />
          <ClockInput name={`yearlyDates.${index}.endTime`} label="Until" />
        </>
      )}
    </RowsInput>
  );
}
