import type { ReactElement } from 'react';
import { routingRules } from '../../../../contract/routing/routing-rule.ts';
import { FieldRow, FormSection, LockInput, TextInput } from '../../../ui/form/fields.tsx';
import { MixedReferenceInput } from '../../../ui/form/mixed-reference-input.tsx';
import { ReferenceInput } from '../../../ui/form/picker.tsx';
import { ResourceDrawer } from '../../../ui/form/resource-drawer.tsx';
import { ActionsInput } from './actions-input.tsx';
import { AttributesInput } from './attributes-input.tsx';
import { blankRule, ruleValuesOf } from './rule-values.ts';

const origins = {
  node: 'sourceNodes',
  peerConnection: 'sourcePeerConnections',
  resourceGroup: 'sourceResourceGroups',
};

function RuleForm(): ReactElement {
  return (
    <>
      <FieldRow>
        <TextInput name="name" label="Name" autoFocus />
        <ReferenceInput name="groupId" label="Group" kind="routingGroup" />
      </FieldRow>
      <FormSection
        title="Which calls"
        lead="A call must meet every condition that is set. An empty one takes any call."
      >
        <MixedReferenceInput fields={origins} label="Coming from" multiple />
        <AttributesInput name="destination.attributes" type="PREFIX" label="Called number" />
        <AttributesInput name="source.attributes" type="PREFIX" label="Calling number" />
      </FormSection>
      <FormSection title="Where they go" lead="Tried from the top, until one takes the call.">
        <ActionsInput />
      </FormSection>
      <LockInput hint="Calls skip a locked rule." />
    </>
  );
}

export function RuleDrawer(): ReactElement {
  return (
    <ResourceDrawer
      resource={routingRules}
      form={RuleForm}
      width={680}
      blank={blankRule}
      toValues={ruleValuesOf}
    />
  );
}
