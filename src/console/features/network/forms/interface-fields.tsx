import type { ReactElement } from 'react';
import { FieldRow, NumberInput, TextInput } from '../../../ui/form/fields.tsx';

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
  return <InterfaceFields />;
}
