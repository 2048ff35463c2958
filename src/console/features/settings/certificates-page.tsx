import { FileBadge } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { certificates, type Certificate } from '../../../contract/security/certificate.ts';
import { CertificateInput } from '../../domain/inputs/certificate-input.tsx';
import { ResourcePage } from '../../domain/resources/resource-page.tsx';
import { expiryStyle } from '../../domain/status/expiry-style.ts';
import { useNow } from '../../ui/display/time.tsx';
import { TextInput } from '../../ui/form/fields.tsx';
import { statusColumn, nameColumn, timeColumn, type Column } from '../../ui/grid/column.tsx';

function CertificateForm(): ReactElement {
  return (
    <>
      <TextInput name="name" label="Alias" autoFocus />
      <CertificateInput name="value" label="Certificate" />
    </>
  );
}

export function CertificatesPage(): ReactElement {
  const now = useNow(60_000);
  const columns = useMemo(
    (): Column<Certificate>[] => [
      nameColumn('Alias'),
      statusColumn('State', ({ notAfter }) => expiryStyle(notAfter, now)),
      { header: 'Subject', text: ({ subject }) => subject, flex: 2 },
      { header: 'Issuer', text: ({ issuer }) => issuer, flex: 2 },
      timeColumn('Expires', ({ notAfter }) => notAfter),
    ],
    [now],
  );
  return (
    <ResourcePage
      resource={certificates}
      icon={FileBadge}
      lead="The authorities and servers that Trunkline trusts over TLS, beside the system’s."
      columns={columns}
      form={CertificateForm}
      width={580}
    />
  );
}
