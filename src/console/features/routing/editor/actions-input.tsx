import {
  Box,
  Button,
  Checkbox,
  FormControlLabel,
  FormHelperText,
  MenuItem,
  Stack,
  TextField,
  Typography,
} from '@mui/material';
import { ArrowDown, ArrowUp, Ban, Plus, Split, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { useFormContext, useFormState, useWatch } from 'react-hook-form';
import { loadSharedSets, MOST_ACTIONS } from '../../../../contract/routing/rule-action.ts';
import { IconAction } from '../../../ui/controls/command-menu.tsx';
import { FieldText } from '../../../ui/form/field-text.tsx';
import { CheckInput, FieldRow, NumberInput } from '../../../ui/form/fields.tsx';
import { useIsReadOnly } from '../../../ui/form/use-field.ts';
import { Spacer } from '../../../ui/layout/page.tsx';
import { BORDER, colour } from '../../../ui/tokens.ts';
import { ActionFields } from './action-fields.tsx';
import { blankAction, inSets, type EditedAction } from './rule-values.ts';

type ActionSet = readonly EditedAction[];

/** A rule's actions as an ordered list of steps. A step with several destinations shares the load among them. */
export function ActionsInput(): ReactElement {
  const { setValue } = useFormContext();
  const { isSubmitted, errors } = useFormState({ name: 'actions' });
  const actions = useWatch({ name: 'actions' }) as EditedAction[];
  const endsInOwnDiscard = useWatch({ name: 'discard' }) as boolean;
  const sets = loadSharedSets(actions);
  const save = (next: readonly ActionSet[]): void =>
    setValue('actions', inSets(next), { shouldDirty: true, shouldValidate: isSubmitted });
  const discard = sets.filter(([first]) => first?.discard);
  const steps = sets.filter((set) => !discard.includes(set));
  const hasRoom = !useIsReadOnly() && actions.length < MOST_ACTIONS;

  const swapped = (index: number, other: number): (() => void) | undefined => {
    const one = steps[index];
    const two = steps[other];
    return one && two && (() => save(sets.with(index, two).with(other, one)));
  };

  return (
    <Stack sx={{ gap: 1.25 }}>
      {sets.map((set, index) => (
        <Step
          key={index}
          set={set}
          number={index + 1}
          firstIndex={actions.findIndex((action) => action === set[0])}
          hasRoom={hasRoom}
          onChange={(next) => save(sets.with(index, [...next]))}
          onUp={swapped(index, index - 1)}
          onDown={swapped(index, index + 1)}
        />
      ))}
      {endsInOwnDiscard && <NumberInput name="sipReason" label="Finally, discard with this SIP response" />}
      {endsInOwnDiscard && <CheckInput name="discard" label="Discard the call if no destination takes it" />}
      {typeof errors.actions?.message === 'string' && (
        <FormHelperText error>{errors.actions.message}</FormHelperText>
      )}
      <Stack direction="row" sx={{ gap: 1, '&:empty': { display: 'none' } }}>
        {hasRoom && (
          <Button
            variant="outlined"
            startIcon={<Plus />}
            onClick={() => save([...steps, [blankAction(0)], ...discard])}
          >
            Add a destination
          </Button>
        )}
        {hasRoom && discard.length === 0 && !endsInOwnDiscard && (
          <Button
            variant="outlined"
            startIcon={<Ban />}
            onClick={() =>
              save([...steps.filter(isStarted), [{ ...blankAction(0), discard: true, sipReason: 403 }]])
            }
          >
            Discard the call
          </Button>
        )}
      </Stack>
    </Stack>
  );
}

function isStarted(set: ActionSet): boolean {
  return set.some((action) => JSON.stringify(action) !== JSON.stringify(blankAction(action.priority)));
}

interface StepProps {
  readonly set: ActionSet;
  readonly number: number;
  /** Where its first action is among all the rule's. */
  readonly firstIndex: number;
  readonly hasRoom: boolean;
  readonly onChange: (set: ActionSet) => void;
  readonly onUp: (() => void) | undefined;
  readonly onDown: (() => void) | undefined;
}

function Step({ set, number, firstIndex, hasRoom, onChange, onUp, onDown }: StepProps): ReactElement {
  const isEditable = !useIsReadOnly();
  const isDiscard = set.some(({ discard }) => discard);
  const isShared = set.length > 1;
  const isEven = set.every(({ isEquallyBalanced }) => isEquallyBalanced);
  const routingAttempts = Math.max(...set.map((action) => action.routingAttempts));
  const setAll = (changes: Partial<EditedAction>): void =>
    onChange(set.map((action) => ({ ...action, ...changes })));
  return (
    <Stack
      role="group"
      aria-label={`Step ${number}`}
      sx={{
        gap: 1.25,
        px: 1.5,
        pt: 0.5,
        pb: 1.5,
        border: BORDER,
        borderRadius: 1.25,
        bgcolor: colour('page'),
      }}
    >
      <Stack direction="row" sx={{ alignItems: 'center', minHeight: 30, mr: -0.75 }}>
        <Typography variant="h3" component="span">
          {number}.{' '}
          {isDiscard ? 'Discard the call' : isShared ? 'Share the load' : number === 1 ? 'First' : 'Then'}
        </Typography>
        <Spacer />
        {!isDiscard && hasRoom && (
          <Button
            startIcon={<Split />}
            onClick={() => onChange([...set, { ...blankAction(0), isEquallyBalanced: isEven }])}
          >
            {isShared ? 'Add one' : 'Share the load'}
          </Button>
        )}
        {isEditable && onUp && <IconAction label="Try earlier" icon={ArrowUp} onClick={onUp} />}
        {isEditable && onDown && <IconAction label="Try later" icon={ArrowDown} onClick={onDown} />}
        {isEditable && <IconAction label="Remove this step" icon={Trash2} onClick={() => onChange([])} />}
      </Stack>
      {set.map((action, index) => (
        <ActionFields
          key={index}
          within={`actions.${firstIndex + index}.`}
          action={action}
          set={set}
          onChange={(next) => onChange(next ? set.with(index, next) : set.toSpliced(index, 1))}
        />
      ))}
      {isShared && (
        <Box sx={{ display: 'flex', alignItems: 'center', gap: 2 }}>
          <SetOptions isEven={isEven} attempts={routingAttempts} size={set.length} onChange={setAll} />
        </Box>
      )}
    </Stack>
  );
}

interface SetOptionsProps {
  readonly isEven: boolean;
  readonly attempts: number;
  readonly size: number;
  readonly onChange: (changes: Partial<EditedAction>) => void;
}

function SetOptions({ isEven, attempts, size, onChange }: SetOptionsProps): ReactElement {
  if (useIsReadOnly())
    return (
      <FieldRow sx={{ flex: 1 }}>
        <FieldText label="How many are tried">{attempts}</FieldText>
        <FieldText label="Shared">{isEven ? 'Evenly' : 'By weight'}</FieldText>
      </FieldRow>
    );
  const counts = Array.from({ length: Math.min(10, Math.max(size, attempts)) }, (_, index) => index + 1);
  return (
    <>
      <TextField
        select
        label="How many are tried"
        value={attempts}
        onChange={({ target }) => onChange({ routingAttempts: Number(target.value) })}
        sx={{ width: 160 }}
      >
        {counts.map((count) => (
          <MenuItem key={count} value={count}>
            {count}
          </MenuItem>
        ))}
      </TextField>
      <FormControlLabel
        label="Share evenly"
        control={
          <Checkbox checked={isEven} onChange={(_, isEquallyBalanced) => onChange({ isEquallyBalanced })} />
        }
      />
    </>
  );
}
