import { createContext, use, type ReactNode, type RefCallback } from 'react';
import { useController } from 'react-hook-form';
import { messageIn } from './use-checked-form.ts';

/** True inside a form that the user's role may read but not send. An input then gives a `FieldText` in its place. */
export const ReadOnly = createContext(false);

export function useIsReadOnly(): boolean {
  return use(ReadOnly);
}

export interface FieldProps {
  /** Its path in the form's values, such as `actions.0.weight`. */
  readonly name: string;
  readonly label: string;
  /** Help with filling it in, which a read-only form leaves out. */
  readonly hint?: ReactNode;
  /** What a read-only form shows for no value, where that means more than "Not set". */
  readonly whenEmpty?: string;
  readonly autoFocus?: boolean;
  readonly disabled?: boolean;
}

interface InputProps {
  readonly name: string;
  readonly label: string;
  readonly error: boolean;
  readonly helperText: ReactNode;
  readonly autoFocus: boolean | undefined;
  readonly disabled: boolean | undefined;
  readonly onBlur: () => void;
  readonly inputRef: RefCallback<unknown>;
}

export interface Field<Value> {
  readonly value: Value | undefined;
  readonly setValue: (value: Value | undefined) => void;
  /** For MUI's TextField: the label, and the hint or else the fault. */
  readonly input: InputProps;
}

export function useField<Value>({
  name,
  label,
  hint,
  autoFocus,
  disabled: isFixed,
}: FieldProps): Field<Value> {
  const disabled = useIsReadOnly() || isFixed;
  const { field, fieldState, formState } = useController({ name });
  const message = messageIn(fieldState.error);
  // Leaving a field alone is no fault until the form is sent, and a message that appears on blur moves what was about to be clicked.
  const onBlur = (): void => {
    if (fieldState.isDirty || formState.isSubmitted) field.onBlur();
  };
  return {
    value: field.value as Value | undefined,
    setValue: field.onChange,
    input: {
      name,
      label,
      autoFocus,
      disabled,
      error: message !== undefined,
      helperText: message ?? hint,
      onBlur,
      inputRef: field.ref,
    },
  };
}
