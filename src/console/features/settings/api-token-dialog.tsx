import { useState, type ReactElement } from 'react';
import { pick } from '../../../contract/collections.ts';
import { apiTokens, type ApiToken } from '../../../contract/security/api-token.ts';
import { DateTimeInput } from '../../ui/form/date-time-input.tsx';
import { TextInput } from '../../ui/form/fields.tsx';
import { FormDialog } from '../../ui/form/form-dialog.tsx';
import { RoleInput } from './role-input.tsx';

const USUAL_LIFE_MS = 90 * 86_400_000;
const fields = ['name', 'role', 'expiresAt'] as const;
type Values = Pick<ApiToken, (typeof fields)[number]>;

function newValues(): Values {
  return { name: '', role: 'MONITOR', expiresAt: new Date(Date.now() + USUAL_LIFE_MS).toISOString() };
}

interface ApiTokenDialogProps {
  /** Without it, a new one is made. */
  readonly token?: ApiToken;
  readonly onSubmit: (values: Values) => Promise<unknown>;
  readonly onClose: () => void;
}

export function ApiTokenDialog({ token, onSubmit, onClose }: ApiTokenDialogProps): ReactElement {
  const [initial] = useState(() => (token ? pick(token, fields) : newValues()));
  return (
    <FormDialog
      title={token ? 'Edit API token' : 'New API token'}
      submitLabel={token ? 'Save' : 'Create'}
      schema={apiTokens.draft}
      initial={initial}
      onSubmit={onSubmit}
      onClose={onClose}
    >
      <TextInput name="name" label="Name" hint="What will use it. The journal shows this name." autoFocus />
      {!token && <RoleInput />}
      <DateTimeInput name="expiresAt" label="Expires" hint="Leave it empty for a token that never expires." />
    </FormDialog>
  );
}
