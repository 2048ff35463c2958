import { Button, Stack } from '@mui/material';
import { Plus, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { useFieldArray, useFormContext, useWatch } from 'react-hook-form';
import {
  isThirdParty,
  nodePlatform,
  type NodePlatform,
} from '../../../../contract/topology/node-platform.ts';
import {
  productType,
  webTransport,
  type Node,
  type ProductType,
} from '../../../../contract/topology/node.ts';
import { useHasAdditions } from '../../../api/capabilities.ts';
import { CapacityInputs } from '../../../domain/capacity/capacity-inputs.tsx';
import { LockInput } from '../../../domain/inputs/lock-input.tsx';
import type { FieldsProps } from '../../../domain/resources/resource-drawer.tsx';
import { FieldRow, FormSection, optionsOf, SelectInput, TextInput } from '../../../ui/form/fields.tsx';
import { InterfaceFields } from './interface-fields.tsx';
import { NodeMonitorInput } from './monitor-input.tsx';
import { NodeAccess } from './node-access.tsx';
import { RenamedLinks } from './renamed-links.tsx';

export const blankInterface = { name: '', address: '', udpPort: 5060, tcpPort: 0, tlsPort: 0 };

export function NodeForm({ item }: FieldsProps<Node>): ReactElement {
  return (
    <>
      <TextInput name="name" label="Name" autoFocus isOptional={!item} />
      {item && <RenamedLinks kind="node" id={item.id} />}
      <PlatformAndType isNew={!item} />
      <FieldRow>
        <TextInput name="address" label="Address" hint="Of its web interface" />
        <SelectInput name="webTransport" label="Protocol" options={optionsOf(webTransport)} />
      </FieldRow>
      {useHasAdditions() && <NodeMonitorInput isNew={!item} />}
      <LockInput hint="A locked node carries no calls." />
      {!item && <FirstInterfaces />}
      <CapacityInputs kind="node" id={item?.id} />
      <NodeAccess item={item} />
    </>
  );
}

function PlatformAndType({ isNew }: { readonly isNew: boolean }): ReactElement {
  const { setValue } = useFormContext();
  const [platform, type] = useWatch({ name: ['platform', 'productType'] }) as [NodePlatform, ProductType];
  function implyType(chosen: NodePlatform): void {
    if (chosen !== 'MEDIANT') setValue('productType', 'THIRD_PARTY');
    else if (type === 'THIRD_PARTY') setValue('productType', 'SBC');
  }
  return (
    <FieldRow>
      {useHasAdditions() && (
        <SelectInput
          name="platform"
          label="Platform"
          options={optionsOf(nodePlatform)}
          {...(isNew && { onChosen: implyType })}
        />
      )}
      <SelectInput
        name="productType"
        label="Type"
        options={optionsOf(productType)}
        disabled={!isNew || isThirdParty(platform)}
      />
    </FieldRow>
  );
}

function FirstInterfaces(): ReactElement {
  const { fields, append, remove } = useFieldArray({ name: 'routingInterfaces' });
  return (
    <FormSection
      title="Routing interfaces"
      lead="Where other nodes send it calls. They can be added later, on the map."
    >
      {fields.map(({ id }, index) => (
        <InterfaceFields key={id} within={`routingInterfaces.${index}.`} />
      ))}
      <Stack direction="row" sx={{ gap: 1 }}>
        <Button variant="outlined" startIcon={<Plus />} onClick={() => append(blankInterface)}>
          Add an interface
        </Button>
        {fields.length > 0 && (
          <Button color="inherit" startIcon={<Trash2 />} onClick={() => remove(fields.length - 1)}>
            Remove the last
          </Button>
        )}
      </Stack>
    </FormSection>
  );
}
