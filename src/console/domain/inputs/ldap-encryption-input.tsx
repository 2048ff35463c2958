import { MenuItem, TextField } from '@mui/material';
import type { ReactElement } from 'react';
import { useHasAdditions } from '../../api/capabilities.ts';
import { FieldText } from '../../ui/form/field-text.tsx';
import { useField, useIsReadOnly } from '../../ui/form/use-field.ts';
import { CertificateInput } from './certificate-input.tsx';

const label = 'Encryption';

const hints = {
  None: 'Passwords cross the network in the clear.',
  LDAPS: 'Usually on port 636.',
  StartTLS: 'Usually on port 389. If TLS cannot be started, no password is sent.',
};

/** The fields `usesTls` and `usesStartTls` as one choice, and the `certificate` that goes with either. */
export function LdapEncryptionInput(): ReactElement {
  const ldaps = useField<boolean>({ name: 'usesTls', label });
  const startTls = useField<boolean>({ name: 'usesStartTls', label });
  const choices = useHasAdditions() ? ['None', 'LDAPS', 'StartTLS'] : ['None', 'LDAPS'];
  const withoutLdaps = startTls.value ? 'StartTLS' : 'None';
  const chosen = ldaps.value ? 'LDAPS' : withoutLdaps;
  function choose(choice: string): void {
    ldaps.setValue(choice === 'LDAPS');
    startTls.setValue(choice === 'StartTLS');
  }
  return (
    <>
      {useIsReadOnly() ? (
        <FieldText label={label}>{chosen}</FieldText>
      ) : (
        <TextField
          {...ldaps.input}
          select
          value={chosen}
          helperText={hints[chosen]}
          onChange={({ target }) => choose(target.value)}
        >
          {choices.map((choice) => (
            <MenuItem key={choice} value={choice}>
              {choice}
            </MenuItem>
          ))}
        </TextField>
      )}
      {chosen !== 'None' && (
        <CertificateInput
          name="certificate"
          label="Certificate to trust"
          hint="Leave it empty to use the certificate store."
          whenEmpty="Those of the certificate store"
        />
      )}
    </>
  );
}
