import { Cloud } from 'lucide-react';
import type { ReactElement } from 'react';
import { entraTenants, syncEntraTenant, type EntraTenant } from '../../../contract/identity/entra-tenant.ts';
import { properties } from '../../../contract/identity/property.ts';
import { useItems } from '../../api/queries.ts';
import { ResourcePage } from '../../domain/resources/resource-page.tsx';
import { directoryColumns, problemOf } from './directory-columns.ts';
import { usualMappings } from './entra-attributes.ts';
import { EntraForm } from './entra-form.tsx';
import { useDirectorySync, type DirectoryList } from './use-directory-sync.tsx';

const list: DirectoryList<EntraTenant> = {
  kind: 'entraTenant',
  syncNow: syncEntraTenant,
  columns: [
    ...directoryColumns<EntraTenant>('entraTenant', {
      header: 'Tenant ID',
      text: ({ tenantId }) => tenantId,
      flex: 1.5,
    }),
    { header: 'Last result', text: (tenant) => problemOf(tenant) ?? tenant.lastResult, flex: 2.5 },
  ],
  changesLabel: 'Sync now',
  heldReason: 'They have been deleted in Entra ID, or are now disabled accounts or guests that are left out.',
};

export function EntraTenantsPage(): ReactElement {
  const { columns, commands, dialogs } = useDirectorySync(list, useItems(entraTenants));
  const mappings = usualMappings(useItems(properties));
  return (
    <ResourcePage
      resource={entraTenants}
      title="Entra ID"
      icon={Cloud}
      lead="Microsoft Entra tenants whose users are read on a schedule."
      columns={columns}
      form={EntraForm}
      width={680}
      blank={{ mappings }}
      moreCommands={commands}
      deleteWarning="Its users go with it."
    >
      {dialogs}
    </ResourcePage>
  );
}
