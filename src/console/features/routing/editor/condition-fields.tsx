/** Conditions that routing rules and policy rules share. */
import type { ReactElement } from 'react';
import { useWatch } from 'react-hook-form';
import type { Attribute } from '../../../../contract/routing/attribute.ts';
import type { Party } from '../../../../contract/routing/rule-conditions.ts';
import { useHasAdditions } from '../../../api/capabilities.ts';
import { MixedReferenceInput } from '../../../domain/inputs/mixed-reference-input.tsx';
import { ReferenceInput } from '../../../domain/inputs/picker.tsx';
import { CheckInput, FieldRow } from '../../../ui/form/fields.tsx';
import { Fold } from '../../../ui/form/fold.tsx';
import { useIsReadOnly } from '../../../ui/form/use-field.ts';
import { AttributesInput } from './attributes-input.tsx';

export function PartyFields({
  side,
  label,
}: {
  readonly side: 'source' | 'destination';
  readonly label: string;
}): ReactElement {
  const attributes = useWatch({ name: `${side}.attributes` }) as Attribute[];
  const isGroupAlone = useIsReadOnly() && !attributes.some(({ type }) => type === 'PREFIX');
  return (
    <FieldRow sx={{ gridTemplateColumns: 'minmax(0, 3fr) minmax(0, 2fr)' }}>
      <AttributesInput name={`${side}.attributes`} type="PREFIX" label={`${label} number`} />
      <ReferenceInput
        name={`${side}.attributeGroups`}
        label={isGroupAlone ? `${label} number in a group` : `Or in a group (${label.toLowerCase()})`}
        kind="attributeGroup"
        multiple
      />
    </FieldRow>
  );
}

const sideLabels = { destination: 'Called pattern', source: 'Calling pattern' };

/** A server that keeps to the guide has no patterns. */
export function PatternFields({
  parties,
  sides,
}: {
  /** As they are stored. */
  readonly parties: readonly (Party | undefined)[];
  readonly sides: readonly (keyof typeof sideLabels)[];
}): ReactElement | null {
  if (!useHasAdditions()) return null;
  const isInUse = parties.some((party) => party?.attributes.some(({ type }) => type === 'REGEX'));
  return (
    <Fold title="Numbers by regular expression" isInUse={isInUse}>
      {sides.map((side) => (
        <AttributesInput key={side} name={`${side}.attributes`} type="REGEX" label={sideLabels[side]} />
      ))}
    </Fold>
  );
}

export function UserConditionFields(): ReactElement {
  return (
    <>
      <FieldRow>
        <ReferenceInput name="destinationUserGroups" label="To a user of" kind="userGroup" multiple />
        <ReferenceInput name="sourceUserGroups" label="From a user of" kind="userGroup" multiple />
      </FieldRow>
      <CheckInput name="isForRegisteredUsers" label="Only if the called user is registered" />
    </>
  );
}

const origins = {
  node: 'sourceNodes',
  peerConnection: 'sourcePeerConnections',
  resourceGroup: 'sourceResourceGroups',
};

export function OriginsInput(): ReactElement {
  return <MixedReferenceInput fields={origins} label="Coming from" multiple />;
}
