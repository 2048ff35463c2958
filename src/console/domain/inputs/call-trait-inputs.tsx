/** The inputs that a rule's conditions and a test call share. */
import type { ReactElement } from 'react';
import { requestType, tagName, triggerLabels } from '../../../contract/routing/call-traits.ts';
import { FlagsInput, optionsOf, SelectInput, TextInput } from '../../ui/form/fields.tsx';
import { RowsInput } from '../../ui/form/rows-input.tsx';

export function TriggersInput(): ReactElement {
  return <FlagsInput label="Asked because of" flags={triggerLabels} />;
}

export function RequestTypeInput(): ReactElement {
  return <SelectInput name="requestType" label="Request" options={optionsOf(requestType)} />;
}

export function HeadersAndTagsInput(): ReactElement {
  return (
    <>
      <RowsInput name="headers" noun="SIP header" blank={{ name: '', value: '' }}>
        {(within) => (
          <>
            <TextInput name={`${within}name`} label="SIP header" placeholder="Contact" />
            <TextInput name={`${within}value`} label="Header value" />
          </>
        )}
      </RowsInput>
      <RowsInput name="tags" noun="tag" blank={{ tag: 'TAG_1', value: '' }}>
        {(within) => (
          <>
            <SelectInput name={`${within}tag`} label="Tag" options={optionsOf(tagName)} />
            <TextInput name={`${within}value`} label="Tag value" />
          </>
        )}
      </RowsInput>
    </>
  );
}
