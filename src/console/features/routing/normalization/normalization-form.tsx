import { Box, Button, Stack, TextField } from '@mui/material';
import { ArrowDown, ArrowUp, CornerDownRight, Plus, X } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import { useFieldArray, useWatch } from 'react-hook-form';
import {
  LONGEST_NUMBER,
  MOST_NORMALIZATION_RULES,
  rewriteProblem,
  type NormalizationGroup,
  type Rewrite,
  type TestedStep,
} from '../../../../contract/normalization/normalization-group.ts';
import { normalize } from '../../../../engine/normalization/normalize.ts';
import { useHasAdditions } from '../../../api/capabilities.ts';
import type { FieldsProps } from '../../../domain/resources/resource-drawer.tsx';
import { IconAction } from '../../../ui/controls/command-menu.tsx';
import { CheckInput, FormSection, TextInput } from '../../../ui/form/fields.tsx';
import { useIsReadOnly } from '../../../ui/form/use-field.ts';
import { colour, MONOSPACE } from '../../../ui/tokens.ts';
import { UsedBy } from './used-by.tsx';

const blankRewrite = { pattern: '', replacement: '' };

export const blankGroup = { rules: [blankRewrite] };

/** Without their priorities: in the form, their order says it. */
export function groupValuesOf({ name, rules, firstMatch }: NormalizationGroup): object {
  return {
    name,
    firstMatch,
    rules: rules.map(({ id, pattern, replacement }) => ({ id, pattern, replacement })),
  };
}

/** Runs the rules as far as they can be read, with the engine that routes calls. */
function tried(rules: readonly Rewrite[], firstMatch: boolean, number: string): ReturnType<typeof normalize> {
  const broken = rules.findIndex((rule) => rule.pattern === '' || rewriteProblem(rule) !== undefined);
  // Copies, since the form edits its values in place and the engine remembers a rule by its identity.
  const readable = rules.slice(0, broken < 0 ? undefined : broken).map((rule) => ({ ...rule }));
  return normalize({ rules: number === '' ? [] : readable, firstMatch }, number);
}

export function NormalizationForm({ item }: FieldsProps<NormalizationGroup>): ReactElement {
  const { fields, append, remove, swap } = useFieldArray({ name: 'rules', keyName: 'key' });
  const rules = useWatch({ name: 'rules' }) as Rewrite[];
  const firstMatch = useWatch({ name: 'firstMatch' }) === true;
  const hasAdditions = useHasAdditions();
  const isEditable = !useIsReadOnly();
  const [number, setNumber] = useState('');
  const { steps, isStopped } = tried(rules, firstMatch, number);
  const result = isStopped || steps.length === rules.length ? steps.at(-1)?.result : undefined;
  return (
    <>
      <TextInput name="name" label="Name" autoFocus />
      {hasAdditions && <CheckInput name="firstMatch" label="Stop at the first rule that matches" />}
      <TextField
        label="Try a number"
        value={number}
        onChange={({ target }) => setNumber(target.value)}
        onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
        helperText={
          result === undefined
            ? 'Each rule below shows what it makes of it.'
            : `It becomes ${result || 'empty'}.`
        }
        slotProps={{ htmlInput: { maxLength: LONGEST_NUMBER } }}
      />
      <FormSection
        title="Rules"
        lead={`${firstMatch ? 'Tried from the top, until one matches.' : 'All run, from the top, each on the last one’s result.'} Patterns are Java’s; $1 is the first group.`}
      >
        {fields.map(({ key }, index) => (
          <Stack key={key} role="group" aria-label={`Rule ${index + 1}`} sx={{ gap: 0.5 }}>
            <Box sx={{ display: 'grid', gridTemplateColumns: '3fr 2fr auto', alignItems: 'start', gap: 1 }}>
              <TextInput name={`rules.${index}.pattern`} label="Pattern" isCode />
              <TextInput name={`rules.${index}.replacement`} label="Replacement" whenEmpty="Nothing" isCode />
              {isEditable && (
                <Box sx={{ mt: 0.4 }}>
                  <IconAction
                    label="Run earlier"
                    icon={ArrowUp}
                    disabled={index === 0}
                    onClick={() => swap(index, index - 1)}
                  />
                  <IconAction
                    label="Run later"
                    icon={ArrowDown}
                    disabled={index === fields.length - 1}
                    onClick={() => swap(index, index + 1)}
                  />
                  <IconAction label="Remove this rule" icon={X} onClick={() => remove(index)} />
                </Box>
              )}
            </Box>
            {steps[index] && <StepResult step={steps[index]} before={steps[index - 1]?.result ?? number} />}
            {isStopped && index >= steps.length && (
              <Outcome hue="muted">Not run: rule {steps.length} matched first</Outcome>
            )}
          </Stack>
        ))}
        {isEditable && fields.length < MOST_NORMALIZATION_RULES && (
          <Button
            variant="outlined"
            startIcon={<Plus />}
            onClick={() => append(blankRewrite)}
            sx={{ alignSelf: 'flex-start' }}
          >
            Add a rule
          </Button>
        )}
      </FormSection>
      {item && <UsedBy id={item.id} />}
    </>
  );
}

function StepResult({
  step: { result, warning },
  before,
}: {
  readonly step: TestedStep;
  readonly before: string;
}): ReactElement {
  if (warning !== undefined) return <Outcome hue="critical">{warning}</Outcome>;
  return result !== before ? (
    <Outcome hue="good">{result}</Outcome>
  ) : (
    <Outcome hue="muted">No change</Outcome>
  );
}

function Outcome({
  hue,
  children,
}: {
  readonly hue: 'good' | 'muted' | 'critical';
  readonly children: ReactNode;
}): ReactElement {
  return (
    <Box
      component="output"
      sx={{
        display: 'flex',
        alignItems: 'center',
        gap: 0.75,
        pl: 1,
        fontSize: 12.5,
        overflowWrap: 'anywhere',
        color: colour(hue),
        fontFamily: hue === 'good' ? MONOSPACE : undefined,
      }}
    >
      <CornerDownRight size={14} />
      {children}
    </Box>
  );
}
