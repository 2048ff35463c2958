import type { ReactElement } from 'react';
import { textOf } from '../../../contract/spreadsheet/text-file.ts';
import { toastError } from '../../ui/feedback/toasts.tsx';
import { FileDrop } from '../../ui/files/file-drop.tsx';
import { TextInput } from '../../ui/form/fields.tsx';
import { useField, useIsReadOnly, type FieldProps } from '../../ui/form/use-field.ts';

const LARGEST_FILE = 48_000;
const DER_SEQUENCE = 0x30;

async function textIn(file: File): Promise<string> {
  if (file.size > LARGEST_FILE) throw new Error(`${file.name} is too large to be a certificate.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  return bytes[0] === DER_SEQUENCE ? btoa(String.fromCharCode(...bytes)) : textOf(bytes);
}

/** Pasted, or from a file in PEM or DER. */
export function CertificateInput(props: FieldProps): ReactElement {
  const { setValue } = useField<string>(props);
  return (
    <>
      {!useIsReadOnly() && (
        <FileDrop
          label="Drop a certificate here"
          hint="PEM or DER. Or paste it below."
          onFile={(file) => void textIn(file).then(setValue, toastError)}
        />
      )}
      <TextInput {...props} lines={3} isCode />
    </>
  );
}
