import { FileBadge } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { certificates, type Certificate } from '../../../contract/security/certificate.ts';
import { expiryLook } from '../../ui/expiry-look.ts';
import { CertificateInput } from '../../ui/form/certificate-input.tsx';
import { TextInput } from '../../ui/form/fields.tsx';
import { markColumn, nameColumn, timeColumn, type Column } from '../../ui/grid/column.tsx';
import { ResourcePage } from '../../ui/resource-page.tsx';
import { useNow } from '../../ui/time.tsx';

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
      markColumn('State', ({ notAfter }) => expiryLook(notAfter, now)),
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
