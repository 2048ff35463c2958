import { ArrowUpDown, ArrowUpToLine, Eye, Pencil, Plus } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { routingGroups, type RoutingGroup } from '../../../../contract/routing/routing-group.ts';
import { routingRules, type RoutingRule } from '../../../../contract/routing/routing-rule.ts';
import { counted, titled } from '../../../../contract/wording.ts';
import { useMay } from '../../../api/session.ts';
import { itemsInWords } from '../../../domain/resources/use-bulk-dialogs.tsx';
import { useItemCommands } from '../../../domain/resources/use-item-commands.tsx';
import { offered, type Command } from '../../../ui/controls/command-menu.tsx';
import { useEditor } from '../../../ui/drawer/editing.ts';
import { toastError } from '../../../ui/feedback/toasts.tsx';
import { MoveDialog } from './move-dialog.tsx';
import { groupTo, rulesTo, withMove, type TableMove } from './moves.ts';
import type { TableRow } from './rows.ts';
import { standingByInWords, standsBy, useUsage } from './rule-usage.tsx';
import { useMoves } from './use-moves.ts';

const RULES_WARNING = 'Their calls will go to the next rule that matches them, if there is one.';
const RULE_WARNING = 'Its calls will go to the next rule that matches them, if there is one.';

interface RowCommands {
  /** With the moves that are still being saved. */
  readonly groups: readonly RoutingGroup[];
  readonly move: (move: TableMove) => Promise<void>;
  readonly forRow: (row: TableRow) => Command[];
  readonly forChecked: (rules: readonly RoutingRule[]) => Command[];
  readonly dialogs: ReactElement;
}

/** What a row's menu and the selection's bar offer. `follow` is handed each move as it is being saved. */
export function useRowCommands(
  saved: readonly RoutingGroup[],
  follow = (move: Promise<void>): Promise<void> => move,
): RowCommands {
  const editor = useEditor();
  const mayEdit = useMay(routingRules.update);
  const ofRules = useItemCommands(routingRules);
  const ofGroups = useItemCommands(routingGroups);
  const [groups, makeMove] = useMoves(saved, withMove, ofRules.bulk);
  const onMove = (move: TableMove): Promise<void> => follow(makeMove(move));
  const usage = useUsage();
  const [dialog, show] = useState<ReactElement>();
  const close = (): void => show(undefined);
  const groupWithId = (id: number | undefined): RoutingGroup | undefined =>
    groups.find((group) => group.id === id);

  function askWhere(rules: readonly RoutingRule[]): void {
    const group = groupWithId(rules[0]?.groupId);
    const position = (group?.rules.findIndex(({ id }) => id === rules[0]?.id) ?? 0) + 1;
    async function move(to: { position: number; groupId?: number | undefined }): Promise<void> {
      const target = groupWithId(to.groupId);
      if (!target) throw new Error('That group has been deleted.');
      await onMove(rulesTo(rules, target, to.position));
    }
    const what = itemsInWords(rules.map(({ id, name }) => ({ kind: 'routingRule', id, name })));
    show(<MoveDialog what={what} now={{ groupId: group?.id, position }} onMove={move} onClose={close} />);
  }

  const moveTo = (run: () => void): Command => ({ label: 'Move to…', icon: ArrowUpDown, run });
  const toTheTop = (move: TableMove): Command => ({
    label: 'Move to the top',
    icon: ArrowUpToLine,
    run: () => void onMove(move).catch(toastError),
  });
  const duplicate = (rules: readonly RoutingRule[]): Command | false =>
    ofRules.duplicate(
      rules,
      groups.flatMap((group) => group.rules),
    );

  function forRule(rule: RoutingRule, { group, position }: TableRow): Command[] {
    const use = usage?.get(rule.id);
    return offered([
      duplicate([rule]),
      ...ofRules.lock([rule]),
      position > 1 && toTheTop(rulesTo([rule], group, 1)),
      moveTo(() => askWhere([rule])),
      ofRules.remove([rule], standsBy(use) ? standingByInWords(use) : RULE_WARNING),
    ]);
  }

  function forGroup({ group, position }: TableRow): Command[] {
    const move = (to: { position: number }): Promise<void> => onMove(groupTo(group, groups, to.position));
    return offered([
      { label: 'Add a rule', icon: Plus, run: () => editor.create('routingRule', { groupId: group.id }) },
      ...ofGroups.lock([group]),
      position > 1 && toTheTop(groupTo(group, groups, 1)),
      moveTo(() =>
        show(
          <MoveDialog
            what={titled({ kind: 'routingGroup', name: group.name })}
            now={{ position }}
            onMove={move}
            onClose={close}
          />,
        ),
      ),
      ofGroups.remove([group], `It holds ${counted(group.rules.length, 'rule')}, which will go with it.`),
    ]);
  }

  function forRow(row: TableRow): Command[] {
    const { rule, group } = row;
    const run = (): void =>
      rule ? editor.edit('routingRule', rule.id) : editor.edit('routingGroup', group.id);
    if (!mayEdit) return [{ label: 'View', icon: Eye, run }];
    return [{ label: 'Edit', icon: Pencil, run }, ...(rule ? forRule(rule, row) : forGroup(row))];
  }

  function forChecked(rules: readonly RoutingRule[]): Command[] {
    const standingBy = rules.filter(({ id }) => standsBy(usage?.get(id))).length;
    const caution =
      standingBy > 0 ? ` ${standingBy} of them took no call first, but stood by as a fallback.` : '';
    return offered([
      ...ofRules.lock(rules),
      moveTo(() => askWhere(rules)),
      duplicate(rules),
      ofRules.setField(rules),
      ofRules.remove(rules, RULES_WARNING + caution),
    ]);
  }

  return {
    groups,
    move: onMove,
    forRow,
    forChecked,
    dialogs: (
      <>
        {dialog}
        {ofRules.dialogs}
        {ofGroups.dialogs}
      </>
    ),
  };
}
