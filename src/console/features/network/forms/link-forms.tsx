import { useCallback, type ReactElement } from 'react';
import { useWatch } from 'react-hook-form';
import type { Connection } from '../../../../contract/topology/connection.ts';
import { numberFrom, peerLock, type PeerConnection } from '../../../../contract/topology/peer-connection.ts';
import { useHasAdditions } from '../../../api/capabilities.ts';
import { CapacityInputs } from '../../../domain/capacity/capacity-inputs.tsx';
import { LockInput } from '../../../domain/inputs/lock-input.tsx';
import { ReferenceInput, type Offer } from '../../../domain/inputs/picker.tsx';
import type { FieldsProps } from '../../../domain/resources/resource-drawer.tsx';
import {
  FieldRow,
  FormSection,
  NumberInput,
  optionsOf,
  SelectInput,
  TextInput,
} from '../../../ui/form/fields.tsx';
import { FarEndInputs } from './far-end-inputs.tsx';
import { TrunkMonitorInput } from './monitor-input.tsx';

const measureUses = [
  { value: null, label: 'As the settings say' },
  { value: true, label: 'Counts' },
  { value: false, label: 'Is ignored' },
];

function QualityFields(): ReactElement {
  return (
    <FormSection title="Quality" lead="Which measures grade it.">
      <FieldRow>
        <SelectInput name="quality.mos.isUsed" label="MOS" options={measureUses} />
        <SelectInput name="quality.asr.isUsed" label="ASR" options={measureUses} />
      </FieldRow>
    </FormSection>
  );
}

function WeightInput(): ReactElement {
  return <NumberInput name="weight" label="Weight" hint="From 1 to 100. Calls prefer the lowest total." />;
}

/** Offers the interfaces of the node that another field names. */
export function InterfaceInput({
  nodeField,
  ...field
}: {
  readonly name: string;
  readonly nodeField: string;
  readonly disabled?: boolean;
}): ReactElement {
  const nodeId: unknown = useWatch({ name: nodeField });
  const offers = useCallback<Offer>((item) => item.nodeId === nodeId, [nodeId]);
  return <ReferenceInput {...field} label="Routing interface" kind="routingInterface" offers={offers} />;
}

export const blankConnection = {
  directions: [
    { sourceNodeId: null, destinationNodeId: null, sourceInterfaceId: null, destinationInterfaceId: null },
  ],
};

export function ConnectionForm({ item }: FieldsProps<Connection>): ReactElement {
  const end = (side: 'source' | 'destination', label: string): ReactElement => (
    <FieldRow>
      <ReferenceInput
        name={`directions.0.${side}NodeId`}
        label={label}
        kind="node"
        disabled={item !== undefined}
      />
      <InterfaceInput
        name={`directions.0.${side}InterfaceId`}
        nodeField={`directions.0.${side}NodeId`}
        disabled={item !== undefined}
      />
    </FieldRow>
  );
  return (
    <>
      <TextInput
        name="name"
        label="Name"
        autoFocus
        isOptional={!item}
        hint={item ? undefined : 'Leave it empty to name it after its nodes.'}
      />
      {end('source', 'From node')}
      {end('destination', 'To node')}
      <WeightInput />
      <LockInput hint="Calls go round a locked connection." />
      <QualityFields />
    </>
  );
}

export function PeerConnectionForm({ item }: FieldsProps<PeerConnection>): ReactElement {
  const hasAdditions = useHasAdditions();
  return (
    <>
      <TextInput name="name" label="Name" autoFocus />
      <FieldRow>
        <ReferenceInput name="nodeId" label="Node" kind="node" disabled={item !== undefined} />
        <InterfaceInput name="routingInterfaceId" nodeField="nodeId" />
      </FieldRow>
      <ReferenceInput
        name="voipPeerId"
        label="VoIP peer"
        kind="voipPeer"
        hint="Without one it carries calls, but is not drawn on the map."
      />
      <WeightInput />
      <SelectInput name="adminState" label="Lock" options={optionsOf(peerLock)} />
      <CapacityInputs kind="peerConnection" id={item?.id} />
      {hasAdditions && (
        <FormSection title="Far end">
          <FarEndInputs />
          <TrunkMonitorInput />
          <SelectInput
            name="numberFrom"
            label="Its calls have the dialled number in"
            options={optionsOf(numberFrom)}
          />
        </FormSection>
      )}
      {hasAdditions && (
        <FormSection title="Normalization" lead="For calls that come in by it, in place of the default.">
          <ReferenceInput name="destinationNormalizationId" label="Called number" kind="normalizationGroup" />
          <ReferenceInput name="sourceNormalizationId" label="Calling number" kind="normalizationGroup" />
        </FormSection>
      )}
      <QualityFields />
    </>
  );
}
