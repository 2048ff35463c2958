import { Button } from '@mui/material';
import { MonitorPlay, Plus } from 'lucide-react';
import { useMemo, useState, type ReactElement } from 'react';
import { pick } from '../../../contract/collections.ts';
import { displayLinks, type DisplayLink } from '../../../contract/security/display-link.ts';
import type { Cluster } from '../../../contract/topology/cluster.ts';
import { displayLinkFor } from '../../api/display-key.ts';
import { useWrite } from '../../api/mutations.ts';
import { usePublishedOrigin } from '../../api/published-origin.ts';
import { useItems, useList } from '../../api/queries.ts';
import { clusters as allClusters } from '../../api/resources.ts';
import { nameColumn, timeColumn, type Column } from '../../ui/grid/column.tsx';
import { Grid } from '../../ui/grid/grid.tsx';
import { AddFirstButton } from '../../ui/layout/empty-state.tsx';
import { Page } from '../../ui/layout/page.tsx';
import { DisplayLinkDialog, viewsInWords } from './display-link-dialog.tsx';
import { editAndRevoke, RevokeDialog } from './revoke.tsx';
import { SecretDialog } from './secret-dialog.tsx';

const LEAD = 'Each lets a screen show the wall with nobody signed in, and read nothing else.';

function columnsFor(clusters: readonly Cluster[]): Column<DisplayLink>[] {
  return [
    nameColumn(),
    { header: 'Views', flex: 3, isProse: true, text: (link) => viewsInWords(link, clusters) },
    timeColumn('Created', ({ createdAt }) => createdAt),
  ];
}

export function DisplayLinksPage(): ReactElement {
  const origin = usePublishedOrigin();
  const create = useWrite(displayLinks.create);
  const update = useWrite(displayLinks.update);
  const clusters = useItems(allClusters);
  const columns = useMemo(() => columnsFor(clusters), [clusters]);
  const [isCreating, setCreating] = useState(false);
  const [editing, setEditing] = useState<DisplayLink>();
  const [revoking, setRevoking] = useState<DisplayLink>();
  const fresh = create.data?.key;
  const newLink = (
    <Button variant="contained" startIcon={<Plus />} onClick={() => setCreating(true)}>
      New display link
    </Button>
  );
  return (
    <Page title="Display links" lead={LEAD} actions={newLink}>
      <Grid
        name="display links"
        query={useList(displayLinks)}
        columns={columns}
        rowActions={editAndRevoke<DisplayLink>(setEditing, setRevoking)}
        empty={{
          icon: MonitorPlay,
          title: 'No display links yet',
          text: 'Make one for each screen, so that each can be revoked by itself.',
          children: <AddFirstButton onClick={() => setCreating(true)} />,
        }}
      />
      {isCreating && (
        <DisplayLinkDialog
          onSubmit={(body) => create.mutateAsync({ body })}
          onClose={() => setCreating(false)}
        />
      )}
      {editing && (
        <DisplayLinkDialog
          link={editing}
          onSubmit={(values, edited) =>
            update.mutateAsync({ params: { id: editing.id }, body: pick(values, edited) })
          }
          onClose={() => setEditing(undefined)}
        />
      )}
      {fresh !== undefined && !isCreating && (
        <SecretDialog
          title="Open this link on the screen"
          label="Link"
          secret={displayLinkFor(origin, fresh)}
          onClose={create.reset}
        >
          Anyone who has it can see the wall.
        </SecretDialog>
      )}
      {revoking && (
        <RevokeDialog item={revoking} remove={displayLinks.remove} onClose={() => setRevoking(undefined)}>
          Screens that use it stop getting news within a few seconds, and say so.
        </RevokeDialog>
      )}
    </Page>
  );
}
