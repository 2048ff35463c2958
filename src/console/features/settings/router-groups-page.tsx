import { Box } from '@mui/material';
import { Boxes } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { labelOf } from '../../../contract/enumeration.ts';
import type { Kind } from '../../../contract/kinds.ts';
import {
  policyBetween,
  policyWithin,
  routerGroups,
  type RouterGroup,
} from '../../../contract/routers/router-group.ts';
import { useNames } from '../../api/names.ts';
import {
  FieldRow,
  FormSection,
  NumberInput,
  optionsOf,
  SelectInput,
  TextInput,
} from '../../ui/form/fields.tsx';
import { ReferenceInput } from '../../ui/form/picker.tsx';
import { RowsInput } from '../../ui/form/rows-input.tsx';
import { linkColumn, nameColumn, type Column } from '../../ui/grid/column.tsx';
import { ResourcePage } from '../../ui/resource-page.tsx';
import { BORDER } from '../../ui/tokens.ts';

const namedKinds: Kind[] = ['router'];

const blankMember = { routerId: null, priority: 1 };

function GroupForm(): ReactElement {
  return (
    <>
      <TextInput name="name" label="Name" autoFocus />
      <FieldRow>
        <SelectInput name="policyBetween" label="Between sets" options={optionsOf(policyBetween)} />
        <SelectInput name="policyWithin" label="Within a set" options={optionsOf(policyWithin)} />
      </FieldRow>
      <FormSection
        title="Sets"
        lead="Within a set, priority 1 comes first. The next set is used when no router of this one works."
      >
        <RowsInput name="sets" noun="set" template="minmax(0, 1fr)" blank={{ members: [blankMember] }}>
          {(set) => (
            <Box sx={{ p: 1.5, border: BORDER, borderRadius: 1.25 }}>
              <RowsInput
                name={`${set}members`}
                noun="router"
                template="minmax(0, 1fr) 100px"
                blank={blankMember}
              >
                {(member) => (
                  <>
                    <ReferenceInput name={`${member}routerId`} label="Router" kind="router" />
                    <NumberInput name={`${member}priority`} label="Priority" />
                  </>
                )}
              </RowsInput>
            </Box>
          )}
        </RowsInput>
      </FormSection>
    </>
  );
}

export function RouterGroupsPage(): ReactElement {
  const nameOf = useNames(namedKinds);
  const columns = useMemo(
    (): Column<RouterGroup>[] => [
      nameColumn(),
      {
        ...linkColumn<RouterGroup>(
          'Routers',
          'router',
          ({ sets }) => sets.flatMap(({ members }) => members.map(({ routerId }) => routerId)),
          nameOf,
        ),
        flex: 2,
      },
      { header: 'Between sets', text: (group) => labelOf(policyBetween, group.policyBetween) },
      { header: 'Within a set', text: (group) => labelOf(policyWithin, group.policyWithin) },
    ],
    [nameOf],
  );
  return (
    <ResourcePage
      resource={routerGroups}
      icon={Boxes}
      lead="Routers that stand in for each other. A node can ask a group which of them to use."
      columns={columns}
      form={GroupForm}
      width={560}
      blank={{ sets: [{ members: [blankMember] }] }}
    />
  );
}
