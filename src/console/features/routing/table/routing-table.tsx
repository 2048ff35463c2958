import { Button } from '@mui/material';
import { ChevronsDownUp, ChevronsUpDown, SearchX } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { groupBy, idsOf } from '../../../../contract/collections.ts';
import { keyOf, type Kind } from '../../../../contract/kinds.ts';
import type { RoutingGroup } from '../../../../contract/routing/routing-group.ts';
import { routingRules, type RoutingRule } from '../../../../contract/routing/routing-rule.ts';
import { searchTextsOf } from '../../../../contract/routing/rule-search.ts';
import { useNames } from '../../../api/names.ts';
import { useMay } from '../../../api/session.ts';
import { useLastChange } from '../../../domain/impact/last-change-bar.tsx';
import { MoreButton } from '../../../ui/controls/command-menu.tsx';
import { containsText, SearchBox, useSearchText } from '../../../ui/controls/search-box.tsx';
import { useEditing, useEditor } from '../../../ui/drawer/editing.ts';
import { toastError } from '../../../ui/feedback/toasts.tsx';
import { EmptyState } from '../../../ui/layout/empty-state.tsx';
import { Spacer, Toolbar } from '../../../ui/layout/page.tsx';
import { OrderedTable } from '../../../ui/ordered-table/ordered-table.tsx';
import { useSetUrl, useUrlList } from '../../../ui/url-state.ts';
import { FindingsButton, useFindings } from './findings.tsx';
import { GroupCells, headers, RuleCells, template } from './row-cells.tsx';
import { gapFor, moveInto, rowsOf, type Move, type TableRow } from './rows.ts';
import { RuleFilter, useRuleFilter } from './rule-filter.tsx';
import { useMoves } from './use-moves.ts';
import { useRowCommands } from './use-row-commands.tsx';

const namedKinds: Kind[] = [
  'node',
  'peerConnection',
  'voipPeer',
  'resourceGroup',
  'attributeGroup',
  'timeCondition',
  'userGroup',
  'normalizationGroup',
];

export function RoutingTable({ saved }: { readonly saved: readonly RoutingGroup[] }): ReactElement {
  const [groups, makeMove] = useMoves(saved);
  const lastChange = useLastChange();
  const move = (made: Move): Promise<void> => lastChange.follow(makeMove(made));
  const findings = useFindings();
  const findingsByRule = useMemo(() => groupBy(findings ?? [], ({ ruleId }) => ruleId), [findings]);
  const [commandsFor, dialog] = useRowCommands(groups, move);
  const nameOf = useNames(namedKinds);
  const search = useSearchText();
  const passes = useRuleFilter();
  const editing = useEditing();
  const editor = useEditor();
  const setUrl = useSetUrl();
  const mayMove = useMay(routingRules.update);
  const collapsedIds = useUrlList('collapsed');
  const collapsed = useMemo(() => new Set(collapsedIds.map(Number)), [collapsedIds]);
  const rows = useMemo(() => {
    const shows = (rule: RoutingRule, group: RoutingGroup): boolean =>
      (passes?.(rule) ?? true) &&
      (search === '' || containsText([group.name, ...searchTextsOf(rule, nameOf)], search));
    return rowsOf(groups, collapsed, search === '' && !passes ? undefined : shows);
  }, [groups, collapsed, search, passes, nameOf]);

  const toggle = ({ id }: RoutingGroup): void =>
    setUrl({
      collapsed: collapsed.has(id) ? [...collapsed].filter((other) => other !== id) : [...collapsed, id],
    });
  const isAllCollapsed = groups.every(({ id }) => collapsed.has(id));

  function renderCells(row: TableRow): ReactElement {
    return (
      <>
        {row.rule ? (
          <RuleCells
            rule={row.rule}
            position={row.position}
            nameOf={nameOf}
            findings={findingsByRule.get(row.rule.id)}
          />
        ) : (
          <GroupCells
            row={row}
            nameOf={nameOf}
            isCollapsed={collapsed.has(row.group.id)}
            onToggle={() => toggle(row.group)}
          />
        )}
        <span role="cell">
          <MoreButton label={`More for ${row.name}`} commands={() => commandsFor(row)} />
        </span>
      </>
    );
  }

  function drop(held: readonly TableRow[], from: number, gap: number): void {
    const made = moveInto(held, groups, from, gap);
    if (made) move(made).catch(toastError);
  }

  return (
    <>
      <Toolbar>
        <SearchBox label="Search rules" />
        <RuleFilter />
        <Spacer />
        <FindingsButton />
        <Button
          color="inherit"
          startIcon={isAllCollapsed ? <ChevronsUpDown /> : <ChevronsDownUp />}
          onClick={() => setUrl({ collapsed: isAllCollapsed ? [] : idsOf(groups) })}
        >
          {isAllCollapsed ? 'Expand all' : 'Collapse all'}
        </Button>
      </Toolbar>
      {rows.length === 0 ? (
        <EmptyState
          icon={SearchX}
          title="No rule matches"
          text="The search looks at names, prefixes, hosts and destinations."
        />
      ) : (
        <OrderedTable
          label="Routing rules"
          rows={rows}
          template={template}
          headers={headers}
          renderCells={renderCells}
          onOpen={({ rule, group }) => (rule ? editor.edit('routingRule', rule.id) : toggle(group))}
          gapFor={gapFor}
          onMove={mayMove ? drop : undefined}
          currentKey={editing?.id === undefined ? undefined : keyOf({ kind: editing.kind, id: editing.id })}
        />
      )}
      {lastChange.bar}
      {dialog}
    </>
  );
}
