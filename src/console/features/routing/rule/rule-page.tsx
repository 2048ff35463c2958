import { ListOrdered, Route } from 'lucide-react';
import type { ReactElement } from 'react';
import { useNavigate } from 'react-router';
import { parsePrefix } from '../../../../contract/routing/prefix-notation.ts';
import { routingGroups, type RoutingGroup } from '../../../../contract/routing/routing-group.ts';
import type { RoutingRule } from '../../../../contract/routing/routing-rule.ts';
import { blankTest, type TestCall } from '../../../../contract/routing/test-route.ts';
import { compilePattern } from '../../../../engine/patterns/number-pattern.ts';
import { exampleOfRegex } from '../../../../engine/patterns/pattern-example.ts';
import { useList } from '../../../api/queries.ts';
import { ElementPage, MissingElementPage, useIdInPath } from '../../../domain/elements/element-page.tsx';
import { testAddressOf } from '../../../domain/routes/call-in-url.ts';
import type { Command } from '../../../ui/controls/command-menu.tsx';
import { QueryView } from '../../../ui/layout/query-view.tsx';
import { RuleDrawer } from '../editor/rule-drawer.tsx';
import { rowsOf, type TableRow } from '../table/rows.ts';
import { useRowCommands } from '../table/use-row-commands.tsx';
import { ActionsCard } from './actions-card.tsx';
import { RuleFacts } from './rule-facts.tsx';

export function RulePage(): ReactElement {
  const id = useIdInPath();
  return (
    <>
      <QueryView query={useList(routingGroups)}>
        {(groups) => {
          const [, row] = rowsOf(groups, new Set(), (rule) => rule.id === id);
          return row?.rule ? (
            <Found key={id} row={row} rule={row.rule} groups={groups} />
          ) : (
            <MissingElementPage key={id} kind="routingRule" id={id} />
          );
        }}
      </QueryView>
      <RuleDrawer />
    </>
  );
}

/** The start of a call that the rule might take, for the user to complete. */
function testCallFor({
  sourceNodes,
  sourcePeerConnections,
  destination,
  testMode,
  requestType,
}: RoutingRule): TestCall {
  const [trunkId = null] = sourcePeerConnections;
  const prefix = destination.attributes.find(({ type }) => type === 'PREFIX');
  const [start] = prefix ? parsePrefix(prefix.value).start : [];
  const pattern = destination.attributes.find(({ type }) => type === 'REGEX');
  const example = pattern && exampleOfRegex(compilePattern(pattern.value));
  return {
    ...blankTest,
    requestType,
    sourcePeerConnectionId: trunkId,
    sourceNodeId: trunkId === null ? (sourceNodes[0] ?? null) : null,
    destinationUser: start?.type === 'text' ? start.text : (example ?? ''),
    includeTestRules: testMode,
  };
}

interface FoundProps {
  readonly row: TableRow;
  readonly rule: RoutingRule;
  readonly groups: readonly RoutingGroup[];
}

function Found({ row, rule, groups }: FoundProps): ReactElement {
  const navigate = useNavigate();
  const { forRow, dialogs } = useRowCommands(groups);
  const own = forRow(row);
  const isButton = ({ label }: Command): boolean => ['Edit', 'View', 'Lock', 'Unlock'].includes(label);
  const commands = [
    ...own.filter(isButton),
    { label: 'Test a call', icon: Route, run: () => void navigate(testAddressOf(testCallFor(rule))) },
    {
      label: 'Show in the table',
      icon: ListOrdered,
      run: () => void navigate(`/routing?selected=${row.key}`),
    },
    ...own.filter((command) => !isButton(command)),
  ];
  return (
    <>
      <ElementPage
        kind="routingRule"
        id={rule.id}
        name={rule.name}
        commands={commands}
        details={<RuleFacts rule={rule} group={row.group} position={row.position} />}
        renderParts={(period) => <ActionsCard rule={rule} period={period} />}
      />
      {dialogs}
    </>
  );
}
