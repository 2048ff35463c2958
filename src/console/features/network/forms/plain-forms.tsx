import { Box } from '@mui/material';
import type { ReactElement } from 'react';
import { useFormContext, useWatch } from 'react-hook-form';
import type { ArchivedNode } from '../../../../contract/topology/archived-node.ts';
import {
  elementKinds,
  resourceGroupType,
  type ResourceGroup,
  type ResourceGroupType,
} from '../../../../contract/topology/resource-group.ts';
import { peerType, type VoipPeer } from '../../../../contract/topology/voip-peer.ts';
import { CapacityInputs } from '../../../domain/capacity/capacity-inputs.tsx';
import { ReferenceInput } from '../../../domain/inputs/picker.tsx';
import type { FieldsProps } from '../../../domain/resources/resource-drawer.tsx';
import { optionsOf, SecretInput, SelectInput, TextInput } from '../../../ui/form/fields.tsx';
import { Rules } from '../panel/rules-list.tsx';
import { RenamedLinks } from './renamed-links.tsx';

export function VoipPeerForm({ item }: FieldsProps<VoipPeer>): ReactElement {
  return (
    <>
      <TextInput name="name" label="Name" autoFocus />
      {item && <RenamedLinks kind="voipPeer" id={item.id} />}
      <SelectInput name="deviceType" label="Type" options={optionsOf(peerType)} />
      <CapacityInputs kind="voipPeer" id={item?.id} />
    </>
  );
}

export function ResourceGroupForm({ item }: FieldsProps<ResourceGroup>): ReactElement {
  const { setValue } = useFormContext();
  const type = useWatch({ name: 'type' }) as ResourceGroupType;
  return (
    <>
      <TextInput name="name" label="Name" autoFocus />
      <SelectInput
        name="type"
        label="A group of"
        options={optionsOf(resourceGroupType)}
        disabled={item !== undefined}
        onChosen={() => setValue('elements', [])}
      />
      <ReferenceInput name="elements" label="Members" kind={elementKinds[type]} multiple />
      {item && (
        <Box sx={{ fontSize: 13 }}>
          <Rules mapElement={{ kind: 'resourceGroup', id: item.id }} />
        </Box>
      )}
    </>
  );
}

export function ArchivedNodeForm({ item }: FieldsProps<ArchivedNode>): ReactElement {
  return (
    <>
      <TextInput name="name" label="Serial number" autoFocus />
      <TextInput name="region" label="Region" />
      <TextInput name="userName" label="Device user name" />
      <SecretInput name="password" label="Device password" isStored={item !== undefined} />
    </>
  );
}
