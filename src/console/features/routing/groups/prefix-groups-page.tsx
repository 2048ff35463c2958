import { ListOrdered } from 'lucide-react';
import type { ReactElement } from 'react';
import { useWatch } from 'react-hook-form';
import { labelOf } from '../../../../contract/enumeration.ts';
import {
  attributeGroups,
  removeAttributeGroups,
  type AttributeGroup,
  type AttributeGroupSummary,
} from '../../../../contract/routing/attribute-group.ts';
import { attributeType, type AttributeType } from '../../../../contract/routing/attribute.ts';
import { useAttributeGroupSummaries } from '../../../api/attribute-groups.ts';
import type { FieldsProps } from '../../../domain/resources/resource-drawer.tsx';
import { ResourceRowsPage } from '../../../domain/resources/resource-page.tsx';
import { FieldRow, optionsOf, SelectInput, TextInput } from '../../../ui/form/fields.tsx';
import { nameColumn, numberColumn, type Column } from '../../../ui/grid/column.tsx';
import { HandedImport } from './handed-import.tsx';
import { ValuesInput } from './values-input.tsx';

const columns: Column<AttributeGroupSummary>[] = [
  nameColumn(),
  { header: 'Holds', text: ({ type }) => labelOf(attributeType, type), width: 120 },
  numberColumn('Count', ({ valueCount }) => valueCount),
  { header: 'First values', text: ({ firstValues }) => firstValues.join(', '), flex: 3 },
];

function GroupForm({ item }: FieldsProps<AttributeGroup>): ReactElement {
  const type = useWatch({ name: 'type' }) as AttributeType;

  return (
    <>
      <FieldRow>
        <TextInput name="name" label="Name" autoFocus />
        <SelectInput name="type" label="Holds" options={optionsOf(attributeType)} />
      </FieldRow>
      <ValuesInput type={type} groupName={item?.name ?? ''} />
    </>
  );
}

export function PrefixGroupsPage(): ReactElement {
  const lead = 'Named lists of prefixes or of hosts, for rules to share.';
  return (
    <ResourceRowsPage
      resource={attributeGroups}
      query={useAttributeGroupSummaries()}
      removeMany={removeAttributeGroups}
      title="Prefix and host groups"
      icon={ListOrdered}
      lead={lead}
      columns={columns}
      form={GroupForm}
      width={600}
    >
      <HandedImport />
    </ResourceRowsPage>
  );
}
