import { ShieldAlert } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { labelOf } from '../../../contract/enumeration.ts';
import type { Kind } from '../../../contract/kinds.ts';
import {
  guardAction,
  guardHours,
  guards,
  rateInWords,
  secondsInWords,
  type Guard,
} from '../../../contract/limits/guard.ts';
import { capitalized, listed } from '../../../contract/wording.ts';
import { useNames } from '../../api/names.ts';
import { useItems } from '../../api/queries.ts';
import { activeAlarms } from '../../api/resources.ts';
import { ResourcePage } from '../../domain/resources/resource-page.tsx';
import { severityStyles } from '../../domain/status/severity-styles.ts';
import { nameColumn, statusColumn, type Column } from '../../ui/grid/column.tsx';
import { GuardForm } from './guard-form.tsx';

const namedKinds: Kind[] = ['attributeGroup', 'timeCondition'];

export function GuardsPage(): ReactElement {
  const nameOf = useNames(namedKinds);
  const alarms = useItems(activeAlarms);
  const columns = useMemo(
    (): Column<Guard>[] => [
      nameColumn(),
      statusColumn('Now', ({ id }) =>
        alarms.some(({ identifier }) => identifier === `guard:${id}`)
          ? { ...severityStyles.MAJOR, word: 'Tripped' }
          : { ...severityStyles.CLEARED, word: 'No alarm' },
      ),
      {
        header: 'Calls to',
        isProse: true,
        text: ({ prefixes, prefixGroupIds, exceptPrefixes }) =>
          listed([...prefixGroupIds.map((id) => nameOf('attributeGroup', id)), ...prefixes], 'and', 5) +
          (exceptPrefixes.length > 0 ? `, except ${listed(exceptPrefixes, 'and', 3)}` : ''),
      },
      { header: 'Trips on', text: (guard) => capitalized(rateInWords(guard)) },
      {
        header: 'When',
        isMinor: true,
        text: ({ hours, timeConditionId: id }) =>
          labelOf(guardHours, hours) + (id === null ? '' : ` ${nameOf('timeCondition', id)}`),
      },
      {
        header: 'Then',
        text: ({ action, blockSeconds }) =>
          `${labelOf(guardAction, action)} for ${secondsInWords(blockSeconds)}`,
      },
    ],
    [nameOf, alarms],
  );
  return (
    <ResourcePage
      resource={guards}
      icon={ShieldAlert}
      lead="Report or block a caller who makes too many calls to costly destinations."
      columns={columns}
      form={GuardForm}
      width={720}
    />
  );
}
