import type { ReactElement } from 'react';
import { privacy, triggers } from '../../../../contract/routing/call-traits.ts';
import { leastQuality, type RoutingRule } from '../../../../contract/routing/routing-rule.ts';
import { useHasAdditions } from '../../../api/capabilities.ts';
import {
  HeadersAndTagsInput,
  RequestTypeInput,
  TriggersInput,
} from '../../../domain/inputs/call-trait-inputs.tsx';
import { LockInput } from '../../../domain/inputs/lock-input.tsx';
import { ReferenceInput } from '../../../domain/inputs/picker.tsx';
import type { FieldsProps } from '../../../domain/resources/resource-drawer.tsx';
import {
  CheckInput,
  FieldRow,
  FormSection,
  NumberInput,
  optionsOf,
  SelectInput,
  TextInput,
} from '../../../ui/form/fields.tsx';
import { Fold } from '../../../ui/form/fold.tsx';
import { ActionsInput } from './actions-input.tsx';
import { AttributesInput } from './attributes-input.tsx';
import { OriginsInput, PartyFields, PatternFields, UserConditionFields } from './condition-fields.tsx';

const qualities = [{ value: null, label: 'Any' }, ...optionsOf(leastQuality)];

function hasRareConditions(rule: RoutingRule): boolean {
  const hasHost = [...rule.source.attributes, ...rule.destination.attributes].some(
    ({ type }) => type === 'HOST_NAME',
  );
  return (
    hasHost ||
    rule.requestType !== 'CALL' ||
    rule.headers.length + rule.tags.length > 0 ||
    triggers.some((trigger) => rule[trigger])
  );
}

function hasHandlingOptions({ quality, privacy: chosen, isEmergency, eventOnMatch }: RoutingRule): boolean {
  return quality !== null || chosen !== 'TRANSPARENT' || isEmergency || eventOnMatch;
}

function hasUserConditions({
  sourceUserGroups,
  destinationUserGroups,
  isForRegisteredUsers,
  leastScore,
}: RoutingRule): boolean {
  return (
    sourceUserGroups.length + destinationUserGroups.length > 0 || isForRegisteredUsers || leastScore !== null
  );
}

export function RuleForm({ item }: FieldsProps<RoutingRule>): ReactElement {
  const hasTestMode = useHasAdditions();
  return (
    <>
      <FieldRow>
        <TextInput name="name" label="Name" autoFocus />
        <ReferenceInput name="groupId" label="Group" kind="routingGroup" />
      </FieldRow>
      <FormSection
        title="Which calls"
        hint="A call must meet every condition that is set. An empty one takes any call."
        whenEmpty="Any call"
      >
        <OriginsInput />
        <PartyFields side="destination" label="Called" />
        <PartyFields side="source" label="Calling" />
        <ReferenceInput name="timeConditions" label="Only during" kind="timeCondition" multiple />
        <PatternFields sides={['destination', 'source']} parties={[item?.destination, item?.source]} />
        <Fold title="Users and security score" isInUse={item !== undefined && hasUserConditions(item)}>
          <UserConditionFields />
          <FieldRow>
            <NumberInput
              name="leastScore"
              label="Lowest security score"
              hint="A web service in Policy Studio gives the score."
            />
            <NumberInput name="mostScore" label="Highest security score" />
          </FieldRow>
        </Fold>
        <Fold
          title="Hosts, triggers, headers and tags"
          isInUse={item !== undefined && hasRareConditions(item)}
        >
          <FieldRow>
            <AttributesInput name="destination.attributes" type="HOST_NAME" label="Called host" />
            <AttributesInput name="source.attributes" type="HOST_NAME" label="Calling host" />
          </FieldRow>
          <FieldRow>
            <TriggersInput />
            <RequestTypeInput />
          </FieldRow>
          <HeadersAndTagsInput />
        </Fold>
      </FormSection>
      <FormSection title="Where they go" lead="Tried from the top, until one takes the call.">
        <ActionsInput />
        <Fold title="Quality, privacy and priority" isInUse={item !== undefined && hasHandlingOptions(item)}>
          <FieldRow>
            <SelectInput name="quality" label="Quality of links" options={qualities} />
            <SelectInput name="privacy" label="Caller’s identity" options={optionsOf(privacy)} />
          </FieldRow>
          <FieldRow>
            <CheckInput name="isEmergency" label="Mark its routes as emergency" />
            <CheckInput name="eventOnMatch" label="Ask for an event on each match" />
          </FieldRow>
        </Fold>
      </FormSection>
      <FieldRow>
        <LockInput hint="Calls skip a locked rule." />
        {hasTestMode && (
          <CheckInput
            name="testMode"
            label="Test mode"
            hint="Only a test that asks for such rules sees it."
          />
        )}
      </FieldRow>
    </>
  );
}
