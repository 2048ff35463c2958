import type { ReactElement } from 'react';
import { z } from 'zod';
import { name } from '../../../contract/fields.ts';
import { TextInput } from './fields.tsx';
import { FormDialog } from './form-dialog.tsx';

const schema = z.object({ name });

interface NameDialogProps {
  readonly title: string;
  readonly submitLabel: string;
  readonly suggestion: string;
  readonly hint?: string;
  readonly onSubmit: (name: string) => Promise<unknown>;
  readonly onClose: () => void;
}

export function NameDialog({ suggestion, hint, onSubmit, ...dialog }: NameDialogProps): ReactElement {
  return (
    <FormDialog
      {...dialog}
      schema={schema}
      initial={{ name: suggestion }}
      onSubmit={(values) => onSubmit(values.name)}
    >
      <TextInput name="name" label="Name" hint={hint} autoFocus />
    </FormDialog>
  );
}
