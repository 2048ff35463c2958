import { Box, MenuItem, Stack, TextField } from '@mui/material';
import { SlidersHorizontal, X } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { shareOf } from '../../../../contract/routing/action-wording.ts';
import { MixedReferenceInput } from '../../../domain/inputs/mixed-reference-input.tsx';
import { ReferenceInput } from '../../../domain/inputs/picker.tsx';
import { IconAction } from '../../../ui/controls/command-menu.tsx';
import { FieldText, OmitsEmpty } from '../../../ui/form/field-text.tsx';
import { FieldRow, FlagsInput, NumberInput } from '../../../ui/form/fields.tsx';
import { useIsReadOnly } from '../../../ui/form/use-field.ts';
import { Spacer } from '../../../ui/layout/page.tsx';
import type { EditedAction } from './rule-values.ts';

const destinations = {
  peerConnection: 'peerConnectionId',
  voipPeer: 'voipPeerId',
  node: 'nodeId',
  resourceGroup: 'resourceGroupId',
};
const sourceHeaders = {
  normalizesFrom: 'From',
  normalizesAsserted: 'P-Asserted-Identity',
  normalizesPreferred: 'P-Preferred-Identity',
  normalizesDiversion: 'Diversion',
};

const noDestination = {
  peerConnectionId: null,
  voipPeerId: null,
  nodeId: null,
  resourceGroupId: null,
  usesNodeTables: false,
  usesRequestUri: false,
  usesRegistration: false,
};

const deliveryModes = {
  'Send to': noDestination,
  'Use node’s tables': { ...noDestination, usesNodeTables: true },
  'Follow request URI': { ...noDestination, usesRequestUri: true },
  'To the registered user': { ...noDestination, usesRegistration: true },
};
type DeliveryMode = keyof typeof deliveryModes;

function deliveryModeOf({ usesNodeTables, usesRequestUri, usesRegistration }: EditedAction): DeliveryMode {
  if (usesRegistration) return 'To the registered user';
  if (usesNodeTables) return 'Use node’s tables';
  return usesRequestUri ? 'Follow request URI' : 'Send to';
}

function hasOptions({
  viaNodes,
  attemptsInGroup,
  sourceNormalizationId,
  destinationNormalizationId,
  voipPeerId,
  nodeId,
}: EditedAction): boolean {
  return (
    viaNodes.length > 0 ||
    (attemptsInGroup ?? sourceNormalizationId ?? destinationNormalizationId ?? (voipPeerId && nodeId)) !==
      null
  );
}

interface ActionFieldsProps {
  /** Such as `actions.0.`. */
  readonly within: string;
  readonly action: EditedAction;
  readonly set: readonly EditedAction[];
  readonly onChange: (action: EditedAction | undefined) => void;
}

export function ActionFields({ within, action, set, onChange }: ActionFieldsProps): ReactElement {
  const [isUnfolded, setUnfolded] = useState<boolean>();
  const showsOptions = isUnfolded ?? hasOptions(action);
  const isReadOnly = useIsReadOnly();
  const isShared = set.length > 1;
  const deliveryMode = deliveryModeOf(action);
  if (action.discard)
    return (
      <NumberInput
        name={`${within}sipReason`}
        label="SIP response"
        hint="From 400 to 699, such as 403 Forbidden or 503 Service Unavailable."
      />
    );
  const destination =
    deliveryMode === 'Send to' ? (
      <MixedReferenceInput
        fields={destinations}
        within={within}
        label={isReadOnly ? 'Send to' : 'Destination'}
      />
    ) : action.usesRegistration ? (
      <Spacer />
    ) : (
      <ReferenceInput
        name={`${within}nodeId`}
        label="At node"
        kind="node"
        hint="Leave it empty for the node that the call is on."
        whenEmpty="The one that the call is on"
      />
    );
  const weight = isShared && !action.isEquallyBalanced && (
    <Box sx={{ flex: '0 0 116px' }}>
      <NumberInput name={`${within}weight`} label={`Weight (${shareOf(action, set)}%)`} />
    </Box>
  );
  if (isReadOnly)
    return (
      <>
        <FieldRow>
          {deliveryMode !== 'Send to' && <FieldText label="Action">{deliveryMode}</FieldText>}
          {destination}
          {weight}
        </FieldRow>
        <OmitsEmpty value>
          <ActionOptions within={within} action={action} />
        </OmitsEmpty>
      </>
    );
  return (
    <Stack sx={{ gap: 1.5 }}>
      <Stack direction="row" sx={{ alignItems: 'flex-start', gap: 1, '& > button': { mt: 0.4 } }}>
        <TextField
          select
          label="Action"
          value={deliveryMode}
          onChange={({ target }) => onChange({ ...action, ...deliveryModes[target.value as DeliveryMode] })}
          sx={{ flex: `0 0 ${deliveryMode === 'Send to' ? 104 : 190}px` }}
        >
          {Object.keys(deliveryModes).map((name) => (
            <MenuItem key={name} value={name}>
              {name}
            </MenuItem>
          ))}
        </TextField>
        {destination}
        {weight}
        <IconAction
          label="Path and normalization"
          icon={SlidersHorizontal}
          aria-expanded={showsOptions}
          onClick={() => setUnfolded(!showsOptions)}
        />
        {isShared && (
          <IconAction label="Remove this destination" icon={X} onClick={() => onChange(undefined)} />
        )}
      </Stack>
      {showsOptions && <ActionOptions within={within} action={action} />}
    </Stack>
  );
}

function ActionOptions({ within, action }: Pick<ActionFieldsProps, 'within' | 'action'>): ReactElement {
  return (
    <>
      <FieldRow>
        <ReferenceInput name={`${within}viaNodes`} label="Via these nodes, in order" kind="node" multiple />
        {action.voipPeerId !== null && (
          <ReferenceInput name={`${within}nodeId`} label="Only from this node" kind="node" />
        )}
        {action.resourceGroupId !== null && (
          <NumberInput name={`${within}attemptsInGroup`} label="Most members of the group to try" />
        )}
      </FieldRow>
      <FieldRow>
        <ReferenceInput
          name={`${within}destinationNormalizationId`}
          label="Normalize the called number"
          kind="normalizationGroup"
        />
        <ReferenceInput
          name={`${within}sourceNormalizationId`}
          label="Normalize the calling number"
          kind="normalizationGroup"
        />
      </FieldRow>
      {action.sourceNormalizationId !== null && (
        <FlagsInput
          within={within}
          flags={sourceHeaders}
          label="Calling number in these headers"
          hint="With none chosen, in From."
        />
      )}
    </>
  );
}
