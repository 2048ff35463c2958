import type { ReactElement } from 'react';
import { addressOrRange } from '../../../../contract/fields.ts';
import { useHasAdditions } from '../../../api/capabilities.ts';
import { ChipsInput } from '../../../ui/form/chips-input.tsx';
import { FieldRow, NumberInput, TextInput } from '../../../ui/form/fields.tsx';
import { useField } from '../../../ui/form/use-field.ts';

/** `within` is where the interface is in the form's values, if it is not the whole of them. */
export function InterfaceFields({ within = '' }: { readonly within?: string }): ReactElement {
  return (
    <>
      <FieldRow>
        <TextInput name={`${within}name`} label="Interface name" />
        <TextInput name={`${within}address`} label="SIP address" />
      </FieldRow>
      <FieldRow>
        <NumberInput name={`${within}udpPort`} label="UDP port" hint="0 is off" />
        <NumberInput name={`${within}tcpPort`} label="TCP port" />
        <NumberInput name={`${within}tlsPort`} label="TLS port" />
      </FieldRow>
    </>
  );
}

export function RoutingInterfaceForm(): ReactElement {
  return (
    <>
      <InterfaceFields />
      {useHasAdditions() && <SourceAddressesInput />}
    </>
  );
}

function SourceAddressesInput(): ReactElement {
  const {
    value = [],
    setValue,
    input,
  } = useField<string[]>({
    name: 'sourceAddresses',
    label: 'Also sends from',
  });
  return (
    <ChipsInput
      input={input}
      values={value}
      onChange={setValue}
      faultOf={(range) => addressOrRange.safeParse(range).error?.issues[0]?.message}
      explain={() => 'Its calls count as this node’s. No call is sent there.'}
      placeholder="192.0.2.11 or 192.0.2.0/24"
    />
  );
}
