import { ArrowDownToLine, ArrowUpToLine, Copy, Eye, Pencil, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { keyOf, type Kind, type NameOf } from '../../../../contract/kinds.ts';
import { patchedInOrder } from '../../../../contract/patch.ts';
import {
  assignmentInWords,
  conditionsOfPolicy,
  policyRules,
  searchInWords,
  type PolicyRule,
} from '../../../../contract/policies/policy-rule.ts';
import { fromInWords, toInWords, whenInWords } from '../../../../contract/routing/rule-wording.ts';
import { listed, quoted, titled, unusedName } from '../../../../contract/wording.ts';
import { useWrite } from '../../../api/mutations.ts';
import { useNames } from '../../../api/names.ts';
import { useMay } from '../../../api/session.ts';
import { useLastChange } from '../../../domain/impact/last-change-bar.tsx';
import { useImpactGate } from '../../../domain/impact/use-impact-gate.tsx';
import { useBulkDialogs } from '../../../domain/resources/use-bulk-dialogs.tsx';
import { lockCommand } from '../../../domain/status/lock-command.ts';
import { LOCKED } from '../../../domain/status/status-styles.ts';
import { MoreButton, offered, type Command } from '../../../ui/controls/command-menu.tsx';
import { useEditing, useEditor } from '../../../ui/drawer/editing.ts';
import { toast, toastError } from '../../../ui/feedback/toasts.tsx';
import { OrderedTable, type OrderedRow } from '../../../ui/ordered-table/ordered-table.tsx';
import { usePending } from '../../../ui/use-pending.ts';

import { NameCells, ListCell, TextCell } from '../../../ui/ordered-table/ordered-cells.tsx';
import { placeIn } from '../table/rows.ts';

const template =
  '38px minmax(0, 4fr) minmax(0, 2.2fr) minmax(0, 2.2fr) minmax(0, 10fr) minmax(0, 1.8fr) 30px';
const headers = ['No.', 'Rule', 'From', 'To', 'Does', 'Then', ''];
const namedKinds: Kind[] = [
  'node',
  'peerConnection',
  'resourceGroup',
  'attributeGroup',
  'userGroup',
  'property',
  'webService',
  'policyRule',
];

interface PolicyRow extends OrderedRow {
  readonly policy: PolicyRule;
  readonly position: number;
}

function actionInWords({ type, webServiceId, searches, assignments }: PolicyRule, nameOf: NameOf): string {
  if (type !== 'USER') return `Asks ${nameOf('webService', webServiceId ?? 0)}`;
  const changes = assignments.map((one) => assignmentInWords(one, nameOf)).join(', ') || 'Nothing';
  return searches.length === 0
    ? changes
    : `${changes}, where ${listed(searches.map((one) => searchInWords(one, nameOf)))}`;
}

function flowInWords({ flow, continueToRuleId }: PolicyRule, nameOf: NameOf): string {
  if (flow === 'CONTINUE_TO_RULE') return `Skip to ${nameOf('policyRule', continueToRuleId ?? 0)}`;
  return flow === 'STOP' ? 'Stop' : 'Go on';
}

export function PolicyTable({ saved }: { readonly saved: readonly PolicyRule[] }): ReactElement {
  const [pending, hold] = usePending<PolicyRule>();
  const update = useWrite(policyRules.update);
  const create = useWrite(policyRules.create);
  const editor = useEditor();
  const editing = useEditing();
  const bulk = useBulkDialogs();
  const lastChange = useLastChange();
  const [gate, impactDialog] = useImpactGate();
  const mayEdit = useMay(policyRules.update);
  const nameOf = useNames(namedKinds);
  const policies = pending.reduce((list, moved) => patchedInOrder(list, new Map([[moved.id, moved]])), saved);
  const rows = policies.map((policy, index): PolicyRow => ({
    key: keyOf({ kind: 'policyRule', id: policy.id }),
    name: policy.name,
    policy,
    position: index + 1,
  }));

  function move(policy: PolicyRule, wantedPosition: number): void {
    const { position, ...body } = placeIn(policies, policy.id, wantedPosition);
    lastChange
      .follow(
        hold({ ...policy, priority: position }, update.mutateAsync({ params: { id: policy.id }, body })),
      )
      .catch(toastError);
  }

  /** The copy is locked, so that it rewrites no call before it has been edited. */
  async function duplicate(policy: PolicyRule): Promise<void> {
    const name = unusedName(`Copy of ${policy.name}`, policies);
    await create.mutateAsync({ body: { ...policy, name, adminState: 'LOCKED', previousId: policy.id } });
    toast(`Added ${quoted(name)} below it, locked until you have edited it.`);
  }

  function commandsFor({ policy, position }: PolicyRow): Command[] {
    const { id, name, adminState } = policy;
    if (!mayEdit) return [{ label: 'View', icon: Eye, run: () => editor.edit('policyRule', id) }];
    return offered([
      { label: 'Edit', icon: Pencil, run: () => editor.edit('policyRule', id) },
      { label: 'Duplicate', icon: Copy, run: () => void duplicate(policy).catch(toastError) },
      lockCommand(adminState, async (next) => {
        if (await gate.allowsLock(titled({ kind: 'policyRule', name }), [{ kind: 'policyRule', id }], next))
          await update.mutateAsync({ params: { id }, body: { adminState: next } });
      }),
      position > 1 && { label: 'Move to the top', icon: ArrowUpToLine, run: () => move(policy, 1) },
      position < rows.length && {
        label: 'Move to the bottom',
        icon: ArrowDownToLine,
        run: () => move(policy, rows.length),
      },
      {
        label: 'Delete',
        icon: Trash2,
        isDangerous: true,
        run: () =>
          bulk.remove(
            [{ one: policyRules.remove, items: [{ kind: 'policyRule', id, name }] }],
            'Its calls will no longer be rewritten by it.',
          ),
      },
    ]);
  }

  function renderCells(row: PolicyRow): ReactElement {
    const { policy, position } = row;
    const conditions = conditionsOfPolicy(policy);
    return (
      <>
        <NameCells
          position={position}
          name={policy.name}
          statusStyles={policy.adminState === 'LOCKED' ? [LOCKED] : []}
        />
        <ListCell entries={fromInWords(conditions, nameOf)} otherwise="Anywhere" />
        <ListCell
          entries={[...toInWords(conditions, nameOf), ...whenInWords(conditions, nameOf)]}
          otherwise="Any number"
        />
        <TextCell text={actionInWords(policy, nameOf)} />
        <TextCell text={flowInWords(policy, nameOf)} />
        <span role="cell">
          <MoreButton label={`More for ${row.name}`} commands={() => commandsFor(row)} />
        </span>
      </>
    );
  }

  function drop(held: readonly PolicyRow[], from: number, gap: number): void {
    if (held[from]) move(held[from].policy, gap > from ? gap : gap + 1);
  }

  return (
    <>
      <OrderedTable
        label="Policy rules"
        rows={rows}
        template={template}
        headers={headers}
        renderCells={renderCells}
        onOpen={({ policy }) => editor.edit('policyRule', policy.id)}
        gapFor={(_, from, over) => (from === over ? undefined : over + Number(over > from))}
        onMove={mayEdit ? drop : undefined}
        currentKey={editing?.id === undefined ? undefined : keyOf({ kind: editing.kind, id: editing.id })}
      />
      {lastChange.bar}
      {impactDialog ?? bulk.dialog}
    </>
  );
}
