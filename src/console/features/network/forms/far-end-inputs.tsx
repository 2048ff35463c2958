import { Checkbox, FormControlLabel } from '@mui/material';
import type { ReactElement } from 'react';
import {
  sipTransport,
  usualPortOf,
  type PeerConnection,
} from '../../../../contract/topology/peer-connection.ts';
import { FieldRow, NumberInput, optionsOf, SelectInput, TextInput } from '../../../ui/form/fields.tsx';
import { useField, useIsReadOnly } from '../../../ui/form/use-field.ts';

/** A port that is left out is the transport's usual one, and null is none. */
export function FarEndInputs(): ReactElement {
  const { value: port, setValue: setPort } = useField<number | null | undefined>({
    name: 'port',
    label: 'Port',
  });
  const { value: transport = 'UDP' } = useField<PeerConnection['transport']>({
    name: 'transport',
    label: 'Transport',
  });
  const usual = usualPortOf(transport);
  const isEditable = !useIsReadOnly();
  return (
    <>
      <FieldRow sx={{ gridTemplateColumns: '2fr 1fr 1fr' }}>
        <TextInput name="address" label="Address" />
        <NumberInput
          name="port"
          label="Port"
          isOptional
          disabled={port === null}
          whenEmpty={port === null ? 'By SRV records' : String(usual)}
          hint={port === undefined ? `${usual} if empty` : undefined}
        />
        <SelectInput
          name="transport"
          label="Transport"
          options={optionsOf(sipTransport)}
          onChosen={(chosen) => (port === usual ? setPort(usualPortOf(chosen)) : undefined)}
        />
      </FieldRow>
      {isEditable && (
        <FormControlLabel
          label="No port: look up the address’s SRV records"
          control={<Checkbox checked={port === null} onChange={(_, isOn) => setPort(isOn ? null : usual)} />}
        />
      )}
    </>
  );
}
