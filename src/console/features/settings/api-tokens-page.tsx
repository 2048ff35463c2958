import { Button } from '@mui/material';
import { KeyRound, Plus } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { labelOf } from '../../../contract/enumeration.ts';
import { role } from '../../../contract/role.ts';
import { apiTokens, hasExpired, type ApiToken } from '../../../contract/security/api-token.ts';
import { useWrite } from '../../api/mutations.ts';
import { useAnswer } from '../../api/queries.ts';
import { nameColumn, timeColumn, type Column } from '../../ui/grid/column.tsx';
import { Grid } from '../../ui/grid/grid.tsx';
import { AddFirstButton } from '../../ui/layout/empty-state.tsx';
import { Page } from '../../ui/layout/page.tsx';
import { ApiTokenDialog } from './api-token-dialog.tsx';
import { editAndRevoke, RevokeDialog } from './revoke.tsx';
import { SecretDialog } from './secret-dialog.tsx';

const LEAD = 'Each lets a script, a node or a router call the API without a person’s password.';

/** No event tells of a token's use. */
const POLLED = { refetchInterval: 30_000 };

function timeOrNever(header: string, timeOf: (token: ApiToken) => string | null): Column<ApiToken> {
  const column = timeColumn(header, timeOf);
  return { ...column, cell: (token) => (timeOf(token) === null ? 'Never' : column.cell?.(token)) };
}

const columns: Column<ApiToken>[] = [
  nameColumn(),
  { header: 'Role', text: (token) => labelOf(role, token.role) },
  { header: 'State', text: (token) => (hasExpired(token, Date.now()) ? 'Expired' : 'Valid') },
  timeOrNever('Expires', ({ expiresAt }) => expiresAt),
  timeOrNever('Last used', ({ lastUsedAt }) => lastUsedAt),
  timeColumn('Created', ({ createdAt }) => createdAt),
];

export function ApiTokensPage(): ReactElement {
  const create = useWrite(apiTokens.create);
  const update = useWrite(apiTokens.update);
  const [isCreating, setCreating] = useState(false);
  const [editing, setEditing] = useState<ApiToken>();
  const [revoking, setRevoking] = useState<ApiToken>();
  const fresh = create.data?.token;
  const newToken = (
    <Button variant="contained" startIcon={<Plus />} onClick={() => setCreating(true)}>
      New API token
    </Button>
  );
  return (
    <Page title="API tokens" lead={LEAD} actions={newToken}>
      <Grid
        name="API tokens"
        query={useAnswer('apiToken', apiTokens.list, {}, POLLED)}
        columns={columns}
        rowActions={editAndRevoke<ApiToken>(setEditing, setRevoking)}
        empty={{
          icon: KeyRound,
          title: 'No API tokens yet',
          text: 'Make one for each script or device, so that each can be revoked by itself.',
          children: <AddFirstButton onClick={() => setCreating(true)} />,
        }}
      />
      {isCreating && (
        <ApiTokenDialog
          onSubmit={(body) => create.mutateAsync({ body })}
          onClose={() => setCreating(false)}
        />
      )}
      {editing && (
        <ApiTokenDialog
          token={editing}
          onSubmit={({ name, expiresAt }) =>
            update.mutateAsync({ params: { id: editing.id }, body: { name, expiresAt } })
          }
          onClose={() => setEditing(undefined)}
        />
      )}
      {fresh !== undefined && !isCreating && (
        <SecretDialog title="Copy the new token" label="Token" secret={fresh} onClose={create.reset}>
          Send it as a bearer token, or as the password of HTTP Basic.
        </SecretDialog>
      )}
      {revoking && (
        <RevokeDialog item={revoking} remove={apiTokens.remove} onClose={() => setRevoking(undefined)}>
          Whatever uses it is refused at once. This cannot be undone.
        </RevokeDialog>
      )}
    </Page>
  );
}
