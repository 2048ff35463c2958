import { Button, Stack } from '@mui/material';
import type { ReactElement } from 'react';
import { useFormContext, useWatch } from 'react-hook-form';
import { guardAction, guardHours, secondsInWords, type Guard } from '../../../contract/limits/guard.ts';
import { prefixFault } from '../../../contract/routing/prefix-notation.ts';
import { prefixInWords } from '../../../contract/routing/prefix-wording.ts';
import { ReferenceInput, type Offer } from '../../domain/inputs/picker.tsx';
import type { FieldsProps } from '../../domain/resources/resource-drawer.tsx';
import { ChipsInput } from '../../ui/form/chips-input.tsx';
import {
  FieldRow,
  FormSection,
  NumberInput,
  optionsOf,
  SelectInput,
  TextInput,
} from '../../ui/form/fields.tsx';
import { useField, type FieldProps } from '../../ui/form/use-field.ts';
import { GuardReplayView } from './guard-replay-view.tsx';
import { guardTemplates } from './guard-templates.ts';

const holdsPrefixes: Offer = ({ type }) => type === 'PREFIX';

function PrefixesInput({
  placeholder,
  ...props
}: FieldProps & { readonly placeholder: string }): ReactElement {
  const { value = [], setValue, input } = useField<string[]>(props);
  return (
    <ChipsInput
      input={input}
      values={value}
      onChange={setValue}
      faultOf={prefixFault}
      explain={prefixInWords}
      placeholder={placeholder}
    />
  );
}

const lengthHint = (seconds: number): string | undefined =>
  seconds >= 60 ? secondsInWords(seconds) : undefined;

export function GuardForm({ item }: FieldsProps<Guard>): ReactElement {
  const { setValue } = useFormContext();
  const { action, hours, perSeconds, blockSeconds } = useWatch() as Guard;

  function set(values: Partial<Guard>): void {
    for (const [name, value] of Object.entries(values)) setValue(name, value, { shouldDirty: true });
  }

  return (
    <>
      {!item && (
        <Stack direction="row" role="group" aria-label="Templates" sx={{ flexWrap: 'wrap', gap: 1 }}>
          {guardTemplates.map((template) => (
            <Button key={template.name} variant="outlined" onClick={() => set(template)}>
              {template.name}
            </Button>
          ))}
        </Stack>
      )}
      <TextInput name="name" label="Name" autoFocus />
      <FormSection title="Calls that count" hint="Write numbers as the rules see them, after normalization.">
        <PrefixesInput name="prefixes" label="To prefixes" placeholder="+881" />
        <FieldRow>
          <ReferenceInput
            name="prefixGroupIds"
            kind="attributeGroup"
            label="To prefix groups"
            multiple
            offers={holdsPrefixes}
          />
          <PrefixesInput
            name="exceptPrefixes"
            label="Except to"
            placeholder="Such as your own country code"
          />
        </FieldRow>
        <FieldRow>
          <SelectInput
            name="hours"
            label="When"
            options={optionsOf(guardHours)}
            onChosen={(chosen) => set(chosen === 'ALWAYS' ? { timeConditionId: null } : {})}
          />
          {hours !== 'ALWAYS' && (
            <ReferenceInput
              name="timeConditionId"
              kind="timeCondition"
              label="Time condition"
              hint="Such as your working hours."
            />
          )}
        </FieldRow>
        <PrefixesInput
          name="exemptCallers"
          label="Exempt callers"
          placeholder="Prefixes of calling numbers"
        />
      </FormSection>
      <FormSection title="Limit for each caller">
        <FieldRow>
          <NumberInput name="maxCalls" label="Most calls" hint="The next one trips it." />
          <NumberInput name="perSeconds" label="Within seconds" hint={lengthHint(perSeconds)} />
          <SelectInput
            name="action"
            label="Then"
            options={optionsOf(guardAction)}
            hint={action === 'BLOCK' ? 'Calls are refused.' : 'Only an alarm.'}
          />
          <NumberInput name="blockSeconds" label="For seconds" hint={lengthHint(blockSeconds)} />
        </FieldRow>
      </FormSection>
      <GuardReplayView />
    </>
  );
}
