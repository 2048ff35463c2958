import { CalendarClock, CircleCheck, CircleMinus } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { timeConditions, type TimeCondition } from '../../../../contract/routing/time-condition.ts';
import { isInForce } from '../../../../engine/time/in-force.ts';
import { ResourcePage } from '../../../domain/resources/resource-page.tsx';
import type { StatusStyle } from '../../../ui/display/status-icon.tsx';
import { useNow } from '../../../ui/display/time.tsx';
import { statusColumn, nameColumn, type Column } from '../../../ui/grid/column.tsx';
import { scheduleInWords } from './schedule-wording.ts';
import { blankCondition, conditionValuesOf, TimeConditionForm } from './time-condition-form.tsx';

const IN_FORCE: StatusStyle = { icon: CircleCheck, colour: 'good', word: 'In force' };
const AT_REST: StatusStyle = { icon: CircleMinus, colour: 'muted', word: 'Not in force' };

export function TimeConditionsPage(): ReactElement {
  const now = useNow(10_000);
  const columns = useMemo(
    (): Column<TimeCondition>[] => [
      nameColumn(),
      { header: 'When', text: scheduleInWords, flex: 3 },
      { header: 'Time zone', text: ({ timeZone }) => timeZone },
      statusColumn('Now', (condition) => (isInForce(condition, new Date(now)) ? IN_FORCE : AT_REST)),
    ],
    [now],
  );
  const lead = 'Hours, days and dates to which a rule or a group of rules can be limited.';
  return (
    <ResourcePage
      resource={timeConditions}
      icon={CalendarClock}
      lead={lead}
      columns={columns}
      form={TimeConditionForm}
      blank={blankCondition}
      toValues={conditionValuesOf}
      width={580}
    />
  );
}
