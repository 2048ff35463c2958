import type { ReactElement } from 'react';
import { z } from 'zod';
import { changeOwnPassword, passwordChange } from '../../../contract/security/sign-in.ts';
import { useReader } from '../../api/queries.ts';
import { toast } from '../../ui/feedback/toasts.tsx';
import { TextInput } from '../../ui/form/fields.tsx';
import { FormDialog } from '../../ui/form/form-dialog.tsx';

const twice = passwordChange
  .extend({ again: z.string() })
  .refine(({ password, again }) => password === again, {
    path: ['again'],
    error: 'Must be the same as the new password.',
  });

export function PasswordDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  const send = useReader();
  async function save(body: z.output<typeof twice>): Promise<void> {
    await send(changeOwnPassword, { body });
    toast('Changed your password. You are signed out everywhere else.');
  }
  return (
    <FormDialog
      title="Change your password"
      submitLabel="Change"
      schema={twice}
      initial={{ currentPassword: '', password: '', again: '' }}
      onSubmit={save}
      onClose={onClose}
    >
      <TextInput name="currentPassword" label="Current password" isSecret autoFocus />
      <TextInput name="password" label="New password" isSecret />
      <TextInput name="again" label="New password again" isSecret />
    </FormDialog>
  );
}
