import { ListOrdered } from 'lucide-react';
import type { ReactElement } from 'react';
import { useWatch } from 'react-hook-form';
import { labelOf } from '../../../../contract/enumeration.ts';
import {
  attributeGroups,
  removeAttributeGroups,
  type AttributeGroup,
} from '../../../../contract/routing/attribute-group.ts';
import { attributeType, type AttributeType } from '../../../../contract/routing/attribute.ts';

import type { FieldsProps } from '../../../domain/resources/resource-drawer.tsx';
import { ResourcePage } from '../../../domain/resources/resource-page.tsx';
import { FieldRow, optionsOf, SelectInput, TextInput } from '../../../ui/form/fields.tsx';
import { nameColumn, numberColumn, type Column } from '../../../ui/grid/column.tsx';
import { ValuesInput } from './values-input.tsx';

const columns: Column<AttributeGroup>[] = [
  nameColumn(),
  { header: 'Holds', text: ({ type }) => labelOf(attributeType, type), width: 120 },
  numberColumn('Count', ({ values }) => values.length),
  { header: 'First values', text: ({ values }) => values.slice(0, 20).join(', '), flex: 3 },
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
    <ResourcePage
      resource={attributeGroups}
      removeMany={removeAttributeGroups}
      title="Prefix and host groups"
      icon={ListOrdered}
      lead={lead}
      columns={columns}
      form={GroupForm}
      width={600}
    />
  );
}
