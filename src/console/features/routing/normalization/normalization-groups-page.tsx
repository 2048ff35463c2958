import { Replace } from 'lucide-react';
import type { ReactElement } from 'react';
import {
  normalizationGroups,
  type NormalizationGroup,
} from '../../../../contract/normalization/normalization-group.ts';
import { ResourcePage } from '../../../domain/resources/resource-page.tsx';
import { nameColumn, numberColumn, type Column } from '../../../ui/grid/column.tsx';
import { MONOSPACE } from '../../../ui/tokens.ts';
import { blankGroup, groupValuesOf, NormalizationForm } from './normalization-form.tsx';

const rulesInWords = ({ rules, firstMatch }: NormalizationGroup): string =>
  rules
    .map(({ pattern, replacement }) => `${pattern} → ${replacement || '(nothing)'}`)
    .join(firstMatch ? ' ; else ' : ' ; ');

const columns: Column<NormalizationGroup>[] = [
  nameColumn(),
  numberColumn('Count', ({ rules }) => rules.length),
  {
    header: 'Rules',
    flex: 4,
    text: rulesInWords,
    cell: (group) => <span style={{ fontFamily: MONOSPACE, fontSize: 12 }}>{rulesInWords(group)}</span>,
  },
];

export function NormalizationGroupsPage(): ReactElement {
  const lead = 'Rules that rewrite numbers, as a call comes in or as it leaves.';
  return (
    <ResourcePage
      resource={normalizationGroups}
      title="Normalization"
      icon={Replace}
      lead={lead}
      columns={columns}
      form={NormalizationForm}
      blank={blankGroup}
      toValues={groupValuesOf}
      width={680}
    />
  );
}
