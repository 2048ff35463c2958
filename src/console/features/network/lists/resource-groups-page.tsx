import { Boxes } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { labelOf } from '../../../../contract/enumeration.ts';
import {
  elementKinds,
  resourceGroups,
  resourceGroupType,
  type ResourceGroup,
} from '../../../../contract/topology/resource-group.ts';
import { useNames } from '../../../api/names.ts';
import { ResourcePage } from '../../../domain/resources/resource-page.tsx';
import { linkColumn, nameColumn, type Column } from '../../../ui/grid/column.tsx';
import { ResourceGroupForm } from '../forms/plain-forms.tsx';

const memberKinds = Object.values(elementKinds);

export function ResourceGroupsPage(): ReactElement {
  const nameOf = useNames(memberKinds);
  const columns = useMemo(
    (): Column<ResourceGroup>[] => [
      nameColumn(),
      { header: 'A group of', text: ({ type }) => labelOf(resourceGroupType, type), width: 170 },
      {
        ...linkColumn(
          'Members',
          ({ type }) => elementKinds[type],
          ({ elements }) => elements,
          nameOf,
        ),
        flex: 4,
      },
    ],
    [nameOf],
  );
  const lead = 'Named sets of nodes, trunks or peers, which a rule can use as its origin or its destination.';
  return (
    <ResourcePage
      resource={resourceGroups}
      icon={Boxes}
      lead={lead}
      columns={columns}
      form={ResourceGroupForm}
    />
  );
}
