import { Button } from '@mui/material';
import { ChevronsDownUp, ChevronsUpDown, SearchX } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { groupBy, idsOf } from '../../../../contract/collections.ts';
import { keyOf } from '../../../../contract/kinds.ts';
import type { RoutingGroup } from '../../../../contract/routing/routing-group.ts';
import { routingRules, type RoutingRule } from '../../../../contract/routing/routing-rule.ts';
import { useNames } from '../../../api/names.ts';
import { useMay } from '../../../api/session.ts';
import { useLastChange } from '../../../domain/impact/last-change-bar.tsx';
import { MoreButton } from '../../../ui/controls/command-menu.tsx';
import { SearchBox, useSearchText } from '../../../ui/controls/search-box.tsx';
import { useNow } from '../../../ui/display/time.tsx';
import { useEditing, useEditor } from '../../../ui/drawer/editing.ts';
import { toastError } from '../../../ui/feedback/toasts.tsx';
import { EmptyState } from '../../../ui/layout/empty-state.tsx';
import { Spacer, Toolbar } from '../../../ui/layout/page.tsx';
import { OrderedTable } from '../../../ui/ordered-table/ordered-table.tsx';
import { useCheckedOf } from '../../../ui/selection/use-checked.ts';
import { useSetUrl, useUrlList, useUrlText } from '../../../ui/url-state.ts';
import { FindingsButton, useFindings } from './findings.tsx';
import { gapFor, moveInto } from './moves.ts';
import { NumberNote } from './number-search.tsx';
import { GroupCells, kindsInRules, layoutWithUsage, plainLayout, RuleCells } from './row-cells.tsx';
import { rowsOf, rulesIn, type TableRow } from './rows.ts';
import { RuleFilter, useRuleFilter } from './rule-filter.tsx';
import { isCounted, isUnusedSince, UsageCells, useUsage } from './rule-usage.tsx';
import { UnusedCaution, UnusedFilter, useUnusedChoice } from './unused-filter.tsx';
import { useRowCommands } from './use-row-commands.tsx';
import { useRuleSearch } from './use-rule-search.ts';

export function RoutingTable({ saved }: { readonly saved: readonly RoutingGroup[] }): ReactElement {
  const lastChange = useLastChange();
  const { groups, move, ...commands } = useRowCommands(saved, lastChange.follow);
  const findings = useFindings();
  const findingsByRule = useMemo(() => groupBy(findings ?? [], ({ ruleId }) => ruleId), [findings]);
  const nameOf = useNames(kindsInRules);
  const search = useSearchText();
  const { finds, byNumber } = useRuleSearch(saved, nameOf);
  const passes = useRuleFilter();
  const usage = useUsage();
  const now = useNow(60_000);
  const unused = useUnusedChoice(now);
  const unusedSince = usage && unused?.since;
  const unusedRules = useMemo(
    () =>
      saved
        .flatMap(({ rules }) => rules)
        .filter((rule) => isCounted(rule) && isUnusedSince(usage?.get(rule.id), unusedSince ?? 0)),
    [saved, usage, unusedSince],
  );
  const editing = useEditing();
  const selectedKey = useUrlText('selected');
  const editor = useEditor();
  const setUrl = useSetUrl();
  const mayMove = useMay(routingRules.update);
  const collapsedIds = useUrlList('collapsed');
  const collapsed = useMemo(() => new Set(collapsedIds.map(Number)), [collapsedIds]);
  const rows = useMemo(() => {
    const shows = (rule: RoutingRule, group: RoutingGroup): boolean =>
      (passes?.(rule) ?? true) &&
      (unusedSince === undefined || (isCounted(rule) && isUnusedSince(usage?.get(rule.id), unusedSince))) &&
      finds(rule, group);
    return rowsOf(
      groups,
      collapsed,
      search === '' && !passes && unusedSince === undefined ? undefined : shows,
    );
  }, [groups, collapsed, search, passes, finds, usage, unusedSince]);
  const matching = useMemo(() => rulesIn(rows), [rows]);
  const checked = useCheckedOf(matching);
  const selection = {
    count: checked.length,
    matching,
    isFiltered: matching.length < groups.reduce((sum, { rules }) => sum + rules.length, 0),
    commands: () => commands.forChecked(checked),
  };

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
            match={byNumber?.matches.get(row.rule.id)}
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
        {row.rule && usage && (
          <UsageCells rule={row.rule} use={usage.get(row.rule.id)} {...{ now, unusedSince }} />
        )}
        <span role="cell">
          <MoreButton label={`More for ${row.name}`} commands={() => commands.forRow(row)} />
        </span>
      </>
    );
  }

  function drop(held: readonly TableRow[], from: number, gap: number): void {
    const made = moveInto(held, groups, from, gap, checked);
    if (made) move(made).catch(toastError);
  }

  return (
    <>
      <Toolbar>
        <SearchBox label="Search rules" />
        <RuleFilter />
        {usage && <UnusedFilter choice={unused} count={unusedRules.length} />}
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
      {byNumber && <NumberNote search={byNumber} />}
      {usage && unused && <UnusedCaution rules={unusedRules} usage={usage} since={unused.since} />}
      {rows.length === 0 ? (
        <EmptyState
          icon={SearchX}
          title="No rule matches"
          text={
            search === ''
              ? 'Try fewer filters.'
              : 'The search looks at names, prefixes, hosts and destinations.'
          }
        />
      ) : (
        <OrderedTable
          label="Routing rules"
          rows={rows}
          {...(usage ? layoutWithUsage : plainLayout)}
          renderCells={renderCells}
          onOpen={({ rule, group }) => (rule ? editor.edit('routingRule', rule.id) : toggle(group))}
          selection={mayMove ? selection : undefined}
          gapFor={gapFor}
          onMove={mayMove ? drop : undefined}
          currentKey={editing?.id === undefined ? selectedKey : keyOf({ kind: editing.kind, id: editing.id })}
        />
      )}
      {lastChange.bar}
      {commands.dialogs}
    </>
  );
}
