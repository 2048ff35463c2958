import { Box } from '@mui/material';
import { ChevronDown, ChevronRight, FlaskConical } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Kind, NameOf } from '../../../../contract/kinds.ts';
import { actionsAsSentence } from '../../../../contract/routing/action-wording.ts';
import { actionsOf, type RoutingRule } from '../../../../contract/routing/routing-rule.ts';
import { fromInWords, toInWords, whenInWords } from '../../../../contract/routing/rule-wording.ts';
import type { Finding } from '../../../../contract/safety/rule-check.ts';
import { counted, listed } from '../../../../contract/wording.ts';
import { LOCKED } from '../../../domain/status/status-styles.ts';
import { IconAction } from '../../../ui/controls/command-menu.tsx';
import { StatusIcon, type StatusStyle } from '../../../ui/display/status-icon.tsx';
import { Muted } from '../../../ui/layout/panel.tsx';
import { ListCell, NameCells, TextCell } from '../../../ui/ordered-table/ordered-cells.tsx';
import { useDestinationMark } from './destination-marks.tsx';
import { findingStyles } from './findings.tsx';
import type { NumberMatch } from './number-matches.ts';
import { PartyCell } from './number-search.tsx';
import type { TableRow } from './rows.ts';

const widths =
  '38px minmax(0, 5.1fr) minmax(70px, 2.8fr) minmax(0, 3.4fr) minmax(76px, 2.7fr) minmax(0, 10.4fr)';
const names = ['No.', 'Rule', 'From', 'To', 'When', 'Goes to'];

export const plainLayout = { template: `${widths} 30px`, headers: [...names, ''] };
export const layoutWithUsage = {
  template: `${widths} 48px 80px 30px`,
  headers: [...names, 'Calls', 'Last used', ''],
};

export const kindsInRules: Kind[] = [
  'node',
  'peerConnection',
  'voipPeer',
  'resourceGroup',
  'attributeGroup',
  'timeCondition',
  'userGroup',
  'normalizationGroup',
];

const TEST_MODE: StatusStyle = { icon: FlaskConical, colour: 'info', word: 'Test' };

export function ruleStyles(rule: RoutingRule): StatusStyle[] {
  return [rule.adminState === 'LOCKED' && LOCKED, rule.testMode && TEST_MODE].filter(
    (statusStyle) => statusStyle !== false,
  );
}

export function RuleCells({
  rule,
  position,
  nameOf,
  findings = [],
  match,
}: {
  readonly rule: RoutingRule;
  readonly findings: readonly Finding[] | undefined;
  /** What a searched number matched in it. */
  readonly match: NumberMatch | undefined;
  readonly position: number;
  readonly nameOf: NameOf;
}): ReactElement {
  const actions = actionsAsSentence(actionsOf(rule), nameOf);
  const mark = useDestinationMark(rule.actions, nameOf);
  // Rule check finds no path to a destination that is out, and the mark already says so.
  const shown = findings.filter(({ kind }) => kind !== 'NO_PATH' || !mark?.hasLostAction);
  return (
    <>
      <NameCells
        position={position}
        name={rule.name}
        linkTo={{ kind: 'routingRule', id: rule.id }}
        statusStyles={ruleStyles(rule)}
      />
      <PartyCell
        entries={fromInWords(rule, nameOf)}
        otherwise="Anywhere"
        match={match?.source}
        nameOf={nameOf}
      />
      <PartyCell
        entries={toInWords(rule, nameOf)}
        otherwise="Any number"
        match={match?.destination}
        nameOf={nameOf}
      />
      <ListCell entries={whenInWords(rule, nameOf)} otherwise="Always" />
      <TextCell
        text={actions}
        notes={[...(mark?.notes ?? []), ...findings.map(({ description }) => description)]}
        statusStyles={[
          ...(mark ? [mark.statusStyle] : []),
          ...new Set(shown.map(({ kind }) => findingStyles[kind])),
        ]}
      />
    </>
  );
}

export function GroupCells({
  row: { group },
  nameOf,
  isCollapsed,
  onToggle,
}: {
  readonly row: TableRow;
  readonly nameOf: NameOf;
  readonly isCollapsed: boolean;
  readonly onToggle: () => void;
}): ReactElement {
  return (
    <>
      <span role="cell">
        <IconAction
          label={`${isCollapsed ? 'Expand' : 'Collapse'} ${group.name}`}
          icon={isCollapsed ? ChevronRight : ChevronDown}
          sx={{ p: 0.5 }}
          onClick={(event) => {
            event.stopPropagation();
            onToggle();
          }}
        />
      </span>
      <Box role="cell" sx={{ display: 'flex', alignItems: 'center', gap: 1.5, gridColumn: '3 / -2' }}>
        <b style={{ fontWeight: 640 }}>{group.name}</b>
        <Muted>{counted(group.rules.length, 'rule')}</Muted>
        {group.timeConditions.length > 0 && (
          <Muted>
            Only during{' '}
            {listed(
              group.timeConditions.map((id) => nameOf('timeCondition', id)),
              'or',
            )}
          </Muted>
        )}
        {group.adminState === 'LOCKED' && <StatusIcon {...LOCKED} />}
      </Box>
    </>
  );
}
