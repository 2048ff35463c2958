import { ArrowDownToLine, ArrowUpToLine, Eye, Pencil, SearchX } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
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
import { listed } from '../../../../contract/wording.ts';
import { useNames } from '../../../api/names.ts';
import { useMay } from '../../../api/session.ts';
import { useLastChange } from '../../../domain/impact/last-change-bar.tsx';
import { useItemCommands } from '../../../domain/resources/use-item-commands.tsx';
import { LOCKED } from '../../../domain/status/status-styles.ts';
import { MoreButton, offered, type Command } from '../../../ui/controls/command-menu.tsx';
import { containsText, SearchBox, useSearchText } from '../../../ui/controls/search-box.tsx';
import { useEditing, useEditor } from '../../../ui/drawer/editing.ts';
import { toastError } from '../../../ui/feedback/toasts.tsx';
import { EmptyState } from '../../../ui/layout/empty-state.tsx';
import { Toolbar } from '../../../ui/layout/page.tsx';
import { NameCells, TextCell } from '../../../ui/ordered-table/ordered-cells.tsx';
import { OrderedTable, type OrderedRow } from '../../../ui/ordered-table/ordered-table.tsx';
import { useCheckedOf } from '../../../ui/selection/use-checked.ts';
import { movedItems, positionBelow, type Move } from '../table/moves.ts';
import { NumberNote, PartyCell, useNumberSearch } from '../table/number-search.tsx';
import { useMoves } from '../table/use-moves.ts';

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

function withMove(policies: readonly PolicyRule[], move: Move<PolicyRule>): readonly PolicyRule[] {
  return patchedInOrder(policies, movedItems(move));
}

function searchTextsOf(policy: PolicyRule, nameOf: NameOf): string[] {
  const conditions = conditionsOfPolicy(policy);
  const parts = [fromInWords, toInWords, whenInWords].flatMap((inWords) => inWords(conditions, nameOf));
  return [policy.name, ...parts, actionInWords(policy, nameOf)];
}

export function PolicyTable({ saved }: { readonly saved: readonly PolicyRule[] }): ReactElement {
  const editor = useEditor();
  const editing = useEditing();
  const shared = useItemCommands(policyRules);
  const lastChange = useLastChange();
  const mayEdit = useMay(policyRules.update);
  const nameOf = useNames(namedKinds);
  const [policies, makeMove] = useMoves(saved, withMove, shared.bulk);
  const search = useSearchText();
  const byNumber = useNumberSearch(
    useMemo(() => saved.map((policy) => ({ ...conditionsOfPolicy(policy), id: policy.id })), [saved]),
  );
  const isFound = ({ policy }: PolicyRow): boolean =>
    search === '' ||
    byNumber?.matches.has(policy.id) === true ||
    containsText(searchTextsOf(policy, nameOf), search);
  const rows = policies
    .map((policy, index): PolicyRow => ({
      key: keyOf({ kind: 'policyRule', id: policy.id }),
      name: policy.name,
      ids: [policy.id],
      policy,
      position: index + 1,
    }))
    .filter(isFound);
  const matching = rows.map(({ policy }) => policy);
  const checked = useCheckedOf(matching);

  function move(items: readonly PolicyRule[], position: number): void {
    lastChange.follow(makeMove({ kind: 'policyRule', items, list: policies, position })).catch(toastError);
  }

  function commandsForAll(items: readonly PolicyRule[]): Command[] {
    const areFrom = (start: number): boolean =>
      items.every(({ id }, index) => policies[start + index]?.id === id);
    return offered([
      shared.duplicate(items, policies),
      ...shared.lock(items),
      !areFrom(0) && { label: 'Move to the top', icon: ArrowUpToLine, run: () => move(items, 1) },
      !areFrom(policies.length - items.length) && {
        label: 'Move to the bottom',
        icon: ArrowDownToLine,
        run: () => move(items, policies.length),
      },
      shared.setField(items),
      shared.remove(items, `Calls will no longer be rewritten by ${items.length > 1 ? 'them' : 'it'}.`),
    ]);
  }

  function commandsFor({ policy }: PolicyRow): Command[] {
    const run = (): void => editor.edit('policyRule', policy.id);
    return mayEdit
      ? [{ label: 'Edit', icon: Pencil, run }, ...commandsForAll([policy])]
      : [{ label: 'View', icon: Eye, run }];
  }

  function renderCells(row: PolicyRow): ReactElement {
    const { policy, position } = row;
    const conditions = conditionsOfPolicy(policy);
    const match = byNumber?.matches.get(policy.id);
    return (
      <>
        <NameCells
          position={position}
          name={policy.name}
          statusStyles={policy.adminState === 'LOCKED' ? [LOCKED] : []}
        />
        <PartyCell
          entries={fromInWords(conditions, nameOf)}
          otherwise="Anywhere"
          match={match?.source}
          nameOf={nameOf}
        />
        <PartyCell
          match={match?.destination}
          nameOf={nameOf}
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
    const policy = held[from]?.policy;
    if (!policy) return;
    const items = checked.some(({ id }) => id === policy.id) ? checked : [policy];
    // A search hides rows, so the gap is found in the whole list by the row above it.
    move(items, positionBelow(policies, held[gap - 1]?.position ?? 0, items));
  }

  return (
    <>
      <Toolbar>
        <SearchBox label="Search policy rules" />
      </Toolbar>
      {byNumber && <NumberNote search={byNumber} />}
      {rows.length === 0 ? (
        <EmptyState
          icon={SearchX}
          title="No policy rule matches"
          text="The search looks at names, prefixes, hosts and actions."
        />
      ) : (
        <OrderedTable
          label="Policy rules"
          rows={rows}
          template={template}
          headers={headers}
          renderCells={renderCells}
          onOpen={({ policy }) => editor.edit('policyRule', policy.id)}
          selection={
            mayEdit
              ? {
                  count: checked.length,
                  matching,
                  isFiltered: matching.length < policies.length,
                  commands: () => commandsForAll(checked),
                }
              : undefined
          }
          gapFor={(_, from, over) => (from === over ? undefined : over + Number(over > from))}
          onMove={mayEdit ? drop : undefined}
          currentKey={editing?.id === undefined ? undefined : keyOf({ kind: editing.kind, id: editing.id })}
        />
      )}
      {lastChange.bar}
      {shared.dialogs}
    </>
  );
}
