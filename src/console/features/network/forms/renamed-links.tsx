import { Alert, Checkbox, FormControlLabel } from '@mui/material';
import { useState, type ReactNode } from 'react';
import { useFormState, useWatch } from 'react-hook-form';
import { connections } from '../../../../contract/topology/connection.ts';
import { peerConnections } from '../../../../contract/topology/peer-connection.ts';
import { counted, listed, quoted } from '../../../../contract/wording.ts';
import { useTopology } from '../../../canvas/use-graph.ts';
import { useLinkRenames } from '../../../domain/resources/link-renames.ts';
import { linksRenamedWith } from '../model/link-names.ts';

/** Under the name of a node or a VoIP peer: the links that will follow its new name. */
export function RenamedLinks({
  kind,
  id,
}: {
  readonly kind: 'node' | 'voipPeer';
  readonly id: number;
}): ReactNode {
  const name = String(useWatch({ name: 'name' }) ?? '').trim();
  const isEdited = 'name' in useFormState({ name: 'name' }).dirtyFields && name !== '';
  const { data: topology } = useTopology();
  const [isWanted, setWanted] = useState(true);
  const links = topology && isEdited ? linksRenamedWith(topology, { kind, id, name }) : [];
  useLinkRenames(
    isWanted
      ? links.map((link) => ({
          ...link,
          update: (link.kind === 'connection' ? connections : peerConnections).update,
        }))
      : [],
  );
  if (links.length === 0) return null;
  return (
    <Alert
      severity="info"
      icon={false}
      role="note"
      sx={{ overflowWrap: 'anywhere', '& p': { m: 0, mt: 0.5 } }}
    >
      <FormControlLabel
        label={`Rename ${counted(links.length, 'link')} named after it`}
        control={
          <Checkbox size="small" checked={isWanted} onChange={(_, isChecked) => setWanted(isChecked)} />
        }
      />
      {isWanted && (
        <p>
          To{' '}
          {listed(
            links.map((link) => quoted(link.name)),
            'and',
            3,
          )}
          .
        </p>
      )}
      {isWanted && links.some((link) => link.kind === 'peerConnection') && (
        <p>Equipment that knows a peer connection by its name, as in tgrp, will need the new one.</p>
      )}
    </Alert>
  );
}
