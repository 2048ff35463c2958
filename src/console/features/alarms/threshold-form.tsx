import { Button, MenuItem, Stack, TextField } from '@mui/material';
import { useState, type ReactElement } from 'react';
import { useFormContext, useWatch } from 'react-hook-form';
import {
  thresholdFacts,
  thresholdFigure,
  thresholdKind,
  thresholdSeverity,
  type Threshold,
} from '../../../contract/statistics/threshold.ts';
import { capitalized } from '../../../contract/wording.ts';
import { ReferenceInput } from '../../domain/inputs/picker.tsx';
import type { FieldsProps } from '../../domain/resources/resource-drawer.tsx';
import { FieldRow, NumberInput, optionsOf, SelectInput, TextInput } from '../../ui/form/fields.tsx';
import { useIsReadOnly } from '../../ui/form/use-field.ts';
import { ThresholdChart } from './threshold-chart.tsx';

const PLAIN = { above: null, below: null, clearsAt: null, minutes: 15, leastCallsLastWeek: 0 };

const examples: readonly Partial<Threshold>[] = [
  { ...PLAIN, name: 'Few calls are answered', figure: 'asr', below: 40, clearsAt: 50 },
  {
    ...PLAIN,
    name: 'No calls, where last week had many',
    figure: 'attempts',
    below: 1,
    leastCallsLastWeek: 20,
  },
  { ...PLAIN, name: 'Poor voice quality', figure: 'mos', below: 3.5, clearsAt: 3.8 },
  { ...PLAIN, name: 'Nearly full', figure: 'capacity', above: 80, clearsAt: 60 },
];

const units: Partial<Record<string, string>> = {
  asr: 'In percent.',
  ner: 'In percent.',
  acd: 'In seconds.',
  pdd: 'In seconds.',
  mos: 'From 1 to 5.',
  capacity: 'In percent.',
};

export function ThresholdForm({ item }: FieldsProps<Threshold>): ReactElement {
  const { setValue } = useFormContext();
  const { elementKind, figure, above, below } = useWatch() as Threshold;
  const [side, setSide] = useState<'above' | 'below'>(above === null ? 'below' : 'above');
  const isReadOnly = useIsReadOnly();
  const needsCalls = ['ratio', 'mean'].includes(thresholdFacts[figure].type);

  function set(values: Partial<Threshold>): void {
    for (const [name, value] of Object.entries(values)) setValue(name, value, { shouldDirty: true });
  }

  function turn(to: 'above' | 'below'): void {
    set({ above: null, below: null, clearsAt: null, [to]: above ?? below });
    setSide(to);
  }

  return (
    <>
      {!item && (
        <Stack direction="row" role="group" aria-label="Examples" sx={{ flexWrap: 'wrap', gap: 1 }}>
          {examples.map((example) => (
            <Button
              key={example.name}
              variant="outlined"
              onClick={() => {
                setSide(example.above === null ? 'below' : 'above');
                set(example);
              }}
            >
              {example.name}
            </Button>
          ))}
        </Stack>
      )}
      <FieldRow sx={{ gridTemplateColumns: '2fr 1fr' }}>
        <TextInput name="name" label="Name" autoFocus />
        <SelectInput name="severity" label="Severity" options={optionsOf(thresholdSeverity)} />
      </FieldRow>
      <FieldRow>
        <SelectInput
          name="elementKind"
          label="Watches"
          options={optionsOf(thresholdKind)}
          onChosen={() => set({ peerConnectionId: null, voipPeerId: null, nodeId: null })}
        />
        {elementKind !== 'network' && (
          <ReferenceInput
            key={elementKind}
            name={`${elementKind}Id`}
            kind={elementKind}
            label="Only"
            whenEmpty="Each one"
            hint="Leave it empty to watch each one."
          />
        )}
      </FieldRow>
      <FieldRow>
        <SelectInput
          name="figure"
          label="Figure"
          options={optionsOf(thresholdFigure)}
          onChosen={(chosen) => {
            if (chosen === 'capacity') set({ leastCallsLastWeek: 0 });
          }}
        />
        {!isReadOnly && (
          <TextField
            select
            label="Is"
            value={side}
            onChange={({ target }) => turn(target.value === 'above' ? 'above' : 'below')}
          >
            <MenuItem value="below">Below</MenuItem>
            <MenuItem value="above">Above</MenuItem>
          </TextField>
        )}
        <NumberInput
          key={side}
          name={side}
          label={isReadOnly ? capitalized(side) : 'Level'}
          hint={units[figure]}
        />
        <NumberInput name="clearsAt" label="Clears at" hint="Empty is the level." />
      </FieldRow>
      {figure !== 'capacity' && (
        <FieldRow>
          <NumberInput name="minutes" label="Over minutes" />
          {needsCalls && (
            <NumberInput name="leastCalls" label="Least calls" hint="With fewer, nothing is judged." />
          )}
          <NumberInput
            name="leastCallsLastWeek"
            label="Least calls last week"
            hint="In the same minutes. 0 is any."
          />
        </FieldRow>
      )}
      <ThresholdChart />
    </>
  );
}
