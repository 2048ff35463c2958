import { Box } from '@mui/material';
import { Boxes } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { labelOf } from '../../../contract/enumeration.ts';
import type { Kind } from '../../../contract/kinds.ts';
import { routerGroups, type RouterGroup } from '../../../contract/routers/router-group.ts';
import { policyBetween, policyWithin } from '../../../contract/topology/router-policy.ts';
import { useNames } from '../../api/names.ts';
import { blankRankedRouter, RankedRoutersInput } from '../../domain/inputs/ranked-routers-input.tsx';
import { ResourcePage } from '../../domain/resources/resource-page.tsx';
import { FieldRow, FormSection, optionsOf, SelectInput, TextInput } from '../../ui/form/fields.tsx';
import { RowsInput } from '../../ui/form/rows-input.tsx';
import { linkColumn, nameColumn, type Column } from '../../ui/grid/column.tsx';
import { BORDER } from '../../ui/tokens.ts';

const namedKinds: Kind[] = ['router'];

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
        <RowsInput name="sets" noun="set" template="minmax(0, 1fr)" blank={{ members: [blankRankedRouter] }}>
          {(set) => (
            <Box sx={{ p: 1.5, border: BORDER, borderRadius: 1.25 }}>
              <RankedRoutersInput name={`${set}members`} />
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
      blank={{ sets: [{ members: [blankRankedRouter] }] }}
    />
  );
}
