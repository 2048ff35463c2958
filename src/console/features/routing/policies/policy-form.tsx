import type { ReactElement } from 'react';
import { useWatch } from 'react-hook-form';
import {
  maskDirection,
  maskMatch,
  policyFlow,
  policyType,
  rewrittenField,
  searchedField,
  type PolicyRule,
} from '../../../../contract/policies/policy-rule.ts';
import { webServices } from '../../../../contract/policies/web-service.ts';
import { useHasAdditions } from '../../../api/capabilities.ts';
import { useItems } from '../../../api/queries.ts';
import { RequestTypeInput } from '../../../domain/inputs/call-trait-inputs.tsx';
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
import { Fold } from '../../../ui/form/fold.tsx';
import { RowsInput } from '../../../ui/form/rows-input.tsx';
import {
  OriginsInput,
  PartyFields,
  PatternFields,
  UserConditionFields,
} from '../editor/condition-fields.tsx';

function UserFields(): ReactElement {
  const hasFixedValues = useHasAdditions();
  return (
    <>
      <FormSection
        title="Find the user"
        lead="One user must match every line. With no line, the rule sets only fixed values."
      >
        <RowsInput name="searches" noun="search" blank={{ field: 'SOURCE_URI_USER', propertyIds: [] }}>
          {(within) => (
            <>
              <SelectInput name={`${within}field`} label="Look for the" options={optionsOf(searchedField)} />
              <ReferenceInput
                name={`${within}propertyIds`}
                label="In any of these properties"
                kind="property"
                multiple
              />
            </>
          )}
        </RowsInput>
      </FormSection>
      <FormSection title="Rewrite the call" lead="Routing rules see the result, and can test its tags.">
        <RowsInput
          name="assignments"
          noun="change"
          template={`minmax(0, 2fr) minmax(0, 3fr) ${hasFixedValues ? 'minmax(0, 2fr)' : ''}`}
          blank={{ field: 'SOURCE_URI_USER', propertyIds: [], value: '' }}
        >
          {(within) => (
            <>
              <SelectInput name={`${within}field`} label="Set the" options={optionsOf(rewrittenField)} />
              <ReferenceInput name={`${within}propertyIds`} label="To the user’s" kind="property" multiple />
              {hasFixedValues && <TextInput name={`${within}value`} label="Or else to" />}
            </>
          )}
        </RowsInput>
      </FormSection>
    </>
  );
}

const holdsNumbers: Offer = ({ type }) => type === 'PREFIX';

function MaskingFields(): ReactElement {
  const isOutgoing = useWatch({ name: 'direction' }) === 'OUTGOING';
  return (
    <>
      <FieldRow>
        <SelectInput name="direction" label="Direction" options={optionsOf(maskDirection)} />
        <SelectInput name="matchedBy" label="A call back is known by" options={optionsOf(maskMatch)} />
      </FieldRow>
      {isOutgoing ? (
        <FieldRow>
          <ReferenceInput
            name="poolId"
            label="Pool of numbers"
            kind="attributeGroup"
            offers={holdsNumbers}
            hint="Without one the call is remembered, but not masked."
          />
          <NumberInput name="expirySeconds" label="Can be called back for (seconds)" />
        </FieldRow>
      ) : (
        <TextInput
          name="callBackHeader"
          label="Header for the first caller"
          placeholder="X-ARM-Call-Back"
          hint="With one, the called number stays as it is."
        />
      )}
    </>
  );
}

function ServiceFields(): ReactElement {
  const chosenId = useWatch({ name: 'webServiceId' }) as number | null;
  const isMasking = useItems(webServices).some(({ id, type }) => id === chosenId && type === 'DID_MASKING');
  return (
    <>
      <ReferenceInput
        name="webServiceId"
        label="Web service"
        kind="webService"
        hint="If it fails, the call goes on unchanged to the next rule."
      />
      {isMasking && <MaskingFields />}
      <FieldRow>
        <ReferenceInput
          name="sourceNormalizationId"
          label="Calling number is given as"
          kind="normalizationGroup"
        />
        <ReferenceInput
          name="destinationNormalizationId"
          label="Called number is given as"
          kind="normalizationGroup"
        />
      </FieldRow>
    </>
  );
}

export function PolicyForm({ item }: FieldsProps<PolicyRule>): ReactElement {
  const [type, flow] = useWatch({ name: ['type', 'flow'] }) as unknown[];
  const asksMore =
    item !== undefined &&
    (item.isForRegisteredUsers ||
      item.requestType !== 'CALL' ||
      item.sourceUserGroups.length + item.destinationUserGroups.length > 0);
  return (
    <>
      <FieldRow>
        <TextInput name="name" label="Name" autoFocus />
        <SelectInput name="type" label="What it does" options={optionsOf(policyType)} />
      </FieldRow>
      <FormSection title="Which calls" hint="An empty condition takes any call." whenEmpty="Any call">
        <OriginsInput />
        <PartyFields side="destination" label="Called" />
        <PatternFields sides={['destination']} parties={[item?.destination]} />
        <Fold title="Users and request type" isInUse={asksMore}>
          <UserConditionFields />
          <RequestTypeInput />
        </Fold>
      </FormSection>
      {type === 'USER' ? <UserFields /> : <ServiceFields />}
      <FieldRow>
        <SelectInput name="flow" label="Once it has applied" options={optionsOf(policyFlow)} />
        {flow === 'CONTINUE_TO_RULE' && (
          <ReferenceInput
            name="continueToRuleId"
            label="Rule"
            kind="policyRule"
            offers={({ id }) => id !== item?.id}
          />
        )}
      </FieldRow>
      <LockInput hint="Calls skip a locked rule." />
    </>
  );
}
