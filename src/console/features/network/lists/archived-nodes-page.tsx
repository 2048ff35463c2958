import { Archive } from 'lucide-react';
import type { ReactElement } from 'react';
import { archivedNodes, type ArchivedNode } from '../../../../contract/topology/archived-node.ts';
import { ResourcePage } from '../../../domain/resources/resource-page.tsx';
import { nameColumn, type Column } from '../../../ui/grid/column.tsx';
import { ArchivedNodeForm } from '../forms/plain-forms.tsx';

const columns: Column<ArchivedNode>[] = [
  nameColumn('Serial number'),
  { header: 'Region', text: ({ region }) => region },
  { header: 'Device user name', text: ({ userName }) => userName },
];

export function ArchivedNodesPage(): ReactElement {
  const lead =
    'A record of devices by serial number, with their credentials, kept before they join the network.';
  return (
    <ResourcePage
      resource={archivedNodes}
      title="Node archive"
      icon={Archive}
      lead={lead}
      columns={columns}
      form={ArchivedNodeForm}
    />
  );
}
