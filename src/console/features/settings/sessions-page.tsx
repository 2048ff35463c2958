import { Button } from '@mui/material';
import { UserCheck } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { labelOf } from '../../../contract/enumeration.ts';
import { role } from '../../../contract/role.ts';
import { endSession, listSessions, signInMethod, type Session } from '../../../contract/security/session.ts';
import { quoted } from '../../../contract/wording.ts';
import { useWrite } from '../../api/mutations.ts';
import { useAnswer } from '../../api/queries.ts';
import { ConfirmDialog } from '../../ui/feedback/confirm-dialog.tsx';
import { nameColumn, timeColumn, type Column } from '../../ui/grid/column.tsx';
import { Grid } from '../../ui/grid/grid.tsx';
import { Page } from '../../ui/layout/page.tsx';
import { browserInWords } from './user-agent.ts';

/** No event tells of a sign-in, or of its use. */
const POLLED = { refetchInterval: 10_000 };

const columns: Column<Session>[] = [
  nameColumn(),
  { header: 'Role', text: (session) => labelOf(role, session.role) },
  { header: 'Signed in with', text: ({ method }) => labelOf(signInMethod, method) },
  { header: 'Address', text: ({ address }) => address },
  { header: 'Browser', text: ({ userAgent }) => browserInWords(userAgent) },
  timeColumn('Since', ({ startedAt }) => startedAt),
  timeColumn('Last used', ({ lastUsedAt }) => lastUsedAt),
];

export function SessionsPage(): ReactElement {
  const end = useWrite(endSession);
  const [ending, setEnding] = useState<Session>();
  return (
    <Page title="Signed in" lead="Who is signed in to the console now.">
      <Grid
        name="sign-ins"
        query={useAnswer('operator', listSessions, {}, POLLED)}
        columns={columns}
        rowActions={{
          width: 120,
          render: (session) =>
            session.isCurrent ? (
              <span style={{ paddingInline: 12 }}>This is you</span>
            ) : (
              <Button color="error" onClick={() => setEnding(session)}>
                End sign-in
              </Button>
            ),
        }}
        empty={{
          icon: UserCheck,
          title: 'Nobody is signed in',
          text: 'Scripts and devices do not sign in, and are not listed.',
        }}
      />
      {ending && (
        <ConfirmDialog
          title={`End the sign-in of ${quoted(ending.name)}?`}
          confirm="End sign-in"
          isDangerous
          onConfirm={() => end.mutateAsync({ params: { id: ending.id } }).then(() => setEnding(undefined))}
          onClose={() => setEnding(undefined)}
        >
          That browser is signed out at once. They can sign in again.
        </ConfirmDialog>
      )}
    </Page>
  );
}
