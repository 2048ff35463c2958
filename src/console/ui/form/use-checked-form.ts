import { useState, type SubmitEvent } from 'react';
import {
  get,
  set,
  useForm,
  type FieldErrors,
  type FieldValues,
  type Resolver,
  type UseFormReturn,
} from 'react-hook-form';
import type { z } from 'zod';
import { plainMessage, problemOf } from '../../../contract/problem.ts';
import { ApiError } from '../../api/api-error.ts';

export interface FormSpec<Output> {
  /** The contract's own schema: the form refuses just what the server would. */
  readonly schema: z.ZodType<Output>;
  readonly initial: object;
  /** `edited` holds the keys of the fields that the user changed. */
  readonly onSubmit: (values: Output, edited: readonly string[]) => Promise<unknown>;
}

export interface CheckedForm {
  readonly form: UseFormReturn<FieldValues, unknown, unknown>;
  readonly submit: (event: SubmitEvent) => void;
  /** A failure that belongs to no field on the screen. */
  readonly failure: unknown;
  readonly clearFailure: () => void;
}

function resolverFor(schema: z.ZodType): Resolver<FieldValues, unknown, unknown> {
  return (values) => {
    const result = schema.safeParse(values, { error: plainMessage });
    if (result.success) return { values: result.data, errors: {} };
    const errors: FieldErrors = {};
    for (const { path, message } of result.error.issues.map(problemOf)) {
      const name = path.join('.') || 'form';
      if (get(errors, name) === undefined) set(errors, name, { type: 'schema', message });
    }
    return { values: {}, errors };
  };
}

/** The first message at or below a field: a list's faults are at its entries. */
export function messageIn(error: unknown): string | undefined {
  if (typeof error !== 'object' || error === null) return undefined;
  if ('message' in error && typeof error.message === 'string') return error.message;
  return Object.values(error)
    .map(messageIn)
    .find((message) => message !== undefined);
}

export function useCheckedForm<Output>({ schema, initial, onSubmit }: FormSpec<Output>): CheckedForm {
  const form = useForm<FieldValues, unknown, unknown>({
    mode: 'onTouched',
    defaultValues: initial,
    resolver: resolverFor(schema),
  });
  const [failure, setFailure] = useState<unknown>();
  const { dirtyFields } = form.formState;

  async function send(values: unknown, element: HTMLFormElement): Promise<void> {
    try {
      await onSubmit(values as Output, Object.keys(dirtyFields));
    } catch (error) {
      const name = error instanceof ApiError && error.code !== 'stale' ? error.path.join('.') : '';
      if (error instanceof ApiError && name !== '' && element.elements.namedItem(name)) {
        form.setError(name, { type: 'server', message: error.message }, { shouldFocus: true });
      } else setFailure(error);
    }
  }

  function submit(event: SubmitEvent): void {
    // React sends the events of a dialog's form on to any form that it was opened from.
    event.stopPropagation();
    const element = event.currentTarget as HTMLFormElement;
    setFailure(undefined);
    const onInvalid = (errors: FieldErrors): void => {
      // Once drawn: if no field shows the fault, the form must.
      setTimeout(() => {
        if (!element.querySelector('[aria-invalid="true"]')) setFailure(new Error(messageIn(errors)));
      }, 50);
    };
    void form.handleSubmit((values) => send(values, element), onInvalid)(event);
  }

  return { form, submit, failure, clearFailure: () => setFailure(undefined) };
}
