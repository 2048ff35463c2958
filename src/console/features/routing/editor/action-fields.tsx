import { Box, Stack } from '@mui/material';
import { SlidersHorizontal, X } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { shareOf } from '../../../../contract/routing/action-wording.ts';
import { IconAction } from '../../../ui/command-menu.tsx';
import { NumberInput } from '../../../ui/form/fields.tsx';
import { MixedReferenceInput } from '../../../ui/form/mixed-reference-input.tsx';
import { ReferenceInput } from '../../../ui/form/picker.tsx';
import type { EditedAction } from './rule-values.ts';

const destinations = {
  peerConnection: 'peerConnectionId',
  voipPeer: 'voipPeerId',
  node: 'nodeId',
  resourceGroup: 'resourceGroupId',
};

interface ActionFieldsProps {
  /** Such as `actions.0.`. */
  readonly within: string;
  readonly action: EditedAction;
  readonly set: readonly EditedAction[];
  readonly onRemove: () => void;
}

export function ActionFields({ within, action, set, onRemove }: ActionFieldsProps): ReactElement {
  const [isUnfolded, setUnfolded] = useState(action.viaNodes.length > 0 || action.attemptsInGroup !== null);
  const isShared = set.length > 1;
  if (action.discard)
    return (
      <NumberInput
        name={`${within}sipReason`}
        label="SIP response"
        hint="From 400 to 699, such as 403 Forbidden or 503 Service Unavailable."
      />
    );
  return (
    <Stack sx={{ gap: 1.5 }}>
      <Stack direction="row" sx={{ alignItems: 'flex-start', gap: 1, '& > button': { mt: 0.4 } }}>
        <MixedReferenceInput fields={destinations} within={within} label="Destination" />
        {isShared && !action.isEquallyBalanced && (
          <Box sx={{ flex: '0 0 124px' }}>
            <NumberInput name={`${within}weight`} label={`Weight (${shareOf(action, set)}%)`} />
          </Box>
        )}
        <IconAction
          label="More options"
          icon={SlidersHorizontal}
          aria-expanded={isUnfolded}
          onClick={() => setUnfolded(!isUnfolded)}
        />
        {isShared && <IconAction label="Remove this destination" icon={X} onClick={onRemove} />}
      </Stack>
      {isUnfolded && (
        <>
          <ReferenceInput name={`${within}viaNodes`} label="Via these nodes, in order" kind="node" multiple />
          {action.resourceGroupId !== null && (
            <NumberInput name={`${within}attemptsInGroup`} label="Most members of the group to try" />
          )}
        </>
      )}
    </Stack>
  );
}
