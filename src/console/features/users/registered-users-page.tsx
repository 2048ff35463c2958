import { PhoneCall } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { listRegisteredUsers, type RegisteredUser } from '../../../contract/identity/registration.ts';
import { useNames } from '../../api/names.ts';
import { useList } from '../../api/queries.ts';
import { linkColumn, timeColumn, type Column } from '../../ui/grid/column.tsx';
import { Grid } from '../../ui/grid/grid.tsx';
import { Page } from '../../ui/layout/page.tsx';

const namedKinds = ['node', 'peerConnection'] as const;
const registered = { kind: 'registeredUser', list: listRegisteredUsers } as const;

export function RegisteredUsersPage(): ReactElement {
  const nameOf = useNames(namedKinds);
  const columns = useMemo(
    (): Column<RegisteredUser>[] => [
      { header: 'User', text: ({ user }) => user },
      { header: 'Host', text: ({ host }) => host },
      linkColumn('Node', 'node', ({ nodeId }) => nodeId, nameOf),
      linkColumn('Peer connections', 'peerConnection', ({ peerConnectionIds }) => peerConnectionIds, nameOf),
      timeColumn('Until', ({ expiresAt }) => expiresAt || null),
    ],
    [nameOf],
  );
  return (
    <Page
      title="Registered users"
      lead="Phones that are registered with a node. A rule can send a call to wherever its user is."
    >
      <Grid
        name="registered users"
        freezesWhileReading
        query={useList(registered)}
        columns={columns}
        empty={{
          icon: PhoneCall,
          title: 'Nobody is registered',
          text: 'Users appear here when a node reports their registration.',
        }}
      />
    </Page>
  );
}
