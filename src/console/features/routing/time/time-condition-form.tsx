import { MenuItem, TextField } from '@mui/material';
import type { ReactElement } from 'react';
import { useFormContext, useWatch } from 'react-hook-form';
import {
  rangeEnds,
  timeConditions,
  timeConditionType,
  weekday,
  type DayWindow,
  type Schedule,
  type TimeCondition,
  type TimeConditionType,
} from '../../../../contract/routing/time-condition.ts';
import { useHasAdditions } from '../../../api/capabilities.ts';
import { ownZone, ZoneInput } from '../../../domain/inputs/zone-input.tsx';
import { DateTimeInput } from '../../../ui/form/date-time-input.tsx';
import { FieldText } from '../../../ui/form/field-text.tsx';
import { FieldRow, optionsOf, SelectInput, TextInput } from '../../../ui/form/fields.tsx';
import { useField, useIsReadOnly } from '../../../ui/form/use-field.ts';
import { scheduleInWords } from './schedule-wording.ts';
import { ClockInput, RowsInput } from './time-inputs.tsx';
import { WeekGrid } from './week-grid.tsx';
import { blankRange, YearlyDatesInput } from './yearly-dates-input.tsx';

const officeHours = (days: readonly DayWindow['day'][]): DayWindow[] =>
  days.map((day) => ({ day, startTime: '09:00', endTime: '17:00' }));

/** What each type starts with. */
const startingDays: Record<TimeConditionType, DayWindow[]> = {
  DAILY: officeHours(weekday.options),
  WEEKLY: officeHours(weekday.options.slice(0, 5)),
  PERIOD: [],
  RANGE: [
    { day: 'FRI', startTime: '17:00', endTime: null },
    { day: 'MON', startTime: null, endTime: '09:00' },
  ],
};

export const blankCondition = {
  type: 'WEEKLY',
  days: startingDays.WEEKLY,
  yearlyDates: [],
  timeZone: ownZone(),
};

/** The form shows a range's first day first. */
export function conditionValuesOf(condition: TimeCondition): object {
  return condition.type === 'RANGE' ? { ...condition, days: rangeEnds(condition) } : condition;
}

const days = optionsOf(weekday);

export function TimeConditionForm(): ReactElement {
  const { setValue } = useFormContext();
  const values = useWatch() as Schedule;
  const hasAdditions = useHasAdditions();
  const schedule = timeConditions.draft.safeParse({ ...values, name: 'Any' }).data;
  const set = (name: keyof Schedule, value: unknown): void => setValue(name, value, { shouldDirty: true });
  const { type, yearlyDates } = values;
  const isYearly = type === 'WEEKLY' && yearlyDates.length > 0;
  const week = schedule && !(isYearly && schedule.days.length === 0) && (
    <WeekGrid schedule={schedule} label={`The week: ${scheduleInWords(schedule)}`} />
  );
  if (useIsReadOnly())
    return (
      <>
        <FieldText label="Applies">{scheduleInWords(values)}</FieldText>
        {hasAdditions && <FieldText label="Time zone">{values.timeZone}</FieldText>}
        {week}
      </>
    );

  function choose(choice: Choice): void {
    set('type', choice === 'YEARLY' ? 'WEEKLY' : choice);
    set('days', choice === 'YEARLY' ? [] : startingDays[choice]);
    set('yearlyDates', choice === 'YEARLY' ? [blankRange] : []);
  }

  /** The two days in the list say which they are; the API's other way of saying so would now contradict them. */
  function forgetNamedDays(): void {
    set('startDay', null);
    set('endDay', null);
  }
  return (
    <>
      <TextInput name="name" label="Name" autoFocus />
      <FieldRow>
        <ChoiceInput value={isYearly ? 'YEARLY' : type} offersYearly={hasAdditions} onChosen={choose} />
        {hasAdditions && <ZoneInput />}
      </FieldRow>
      {yearlyDates.length > 0 && (
        <YearlyDatesInput ranges={yearlyDates} onChange={(ranges) => set('yearlyDates', ranges)} />
      )}
      {type === 'PERIOD' && (
        <FieldRow>
          <DateTimeInput name="startDateTime" label="From" hint="In your own time zone" />
          <DateTimeInput name="endDateTime" label="Until" />
        </FieldRow>
      )}
      {type === 'DAILY' && (
        <FieldRow>
          {(['startTime', 'endTime'] as const).map((end) => (
            <ClockInput
              key={end}
              name={`days.0.${end}`}
              label={end === 'startTime' ? 'From' : 'Until'}
              onSet={(time) =>
                set(
                  'days',
                  values.days.map((window) => ({ ...window, [end]: time })),
                )
              }
            />
          ))}
        </FieldRow>
      )}
      {type === 'RANGE' && (
        <FieldRow>
          <SelectInput name="days.0.day" label="From day" options={days} onChosen={forgetNamedDays} />
          <ClockInput name="days.0.startTime" label="From" />
          <SelectInput name="days.1.day" label="Until day" options={days} onChosen={forgetNamedDays} />
          <ClockInput name="days.1.endTime" label="Until" />
        </FieldRow>
      )}
      {(type === 'WEEKLY' || type === 'PERIOD') && (
        <Windows windows={values.days} isYearly={isYearly} onChange={(windows) => set('days', windows)} />
      )}
      {week}
    </>
  );
}

/** To the API, yearly dates are a weekly condition that has such dates. */
type Choice = TimeConditionType | 'YEARLY';

function ChoiceInput({
  value,
  offersYearly,
  onChosen,
}: {
  readonly value: Choice;
  readonly offersYearly: boolean;
  readonly onChosen: (choice: Choice) => void;
}): ReactElement {
  const { input } = useField({ name: 'type', label: 'Applies' });
  return (
    <TextField {...input} select value={value} onChange={({ target }) => onChosen(target.value as Choice)}>
      {optionsOf(timeConditionType).map((option) => (
        <MenuItem key={option.value} value={option.value}>
          {option.label}
        </MenuItem>
      ))}
      {offersYearly && <MenuItem value="YEARLY">On the same dates every year</MenuItem>}
    </TextField>
  );
}

function Windows({
  windows,
  isYearly,
  onChange,
}: {
  readonly windows: readonly DayWindow[];
  readonly isYearly: boolean;
  readonly onChange: (windows: DayWindow[]) => void;
}): ReactElement {
  const last = windows.at(-1);
  const nextDay = weekday.options[last ? (weekday.options.indexOf(last.day) + 1) % 7 : 0] ?? 'MON';
  return (
    <RowsInput
      rows={windows}
      noun="window"
      columns="1fr 1fr 1fr"
      add={isYearly ? 'Add a weekday' : 'Add a day'}
      next={{ startTime: null, endTime: null, ...last, day: nextDay }}
      hint={
        isYearly
          ? 'Only if it should hold on some weekdays. The last Monday of May is Monday, 25 May to 31 May.'
          : 'Without times it is all day. An end before the start is on the next day.'
      }
      onChange={onChange}
    >
      {(index) => (
        <>
          <SelectInput name={`days.${index}.day`} label="Day" options={days} />
          <ClockInput name={`days.${index}.startTime`} label="From" />
          <ClockInput name={`days.${index}.endTime`} label="Until" />
        </>
      )}
    </RowsInput>
  );
}
