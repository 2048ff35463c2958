/** The commands that work alike on one item or on many, of any kind. Each is one change with one undo. */
import { Copy, Lock, LockOpen, SquarePen, Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { Named } from '../../../contract/collections.ts';
import type { AdminState } from '../../../contract/fields.ts';
import { kindFacts, type NamedReference } from '../../../contract/kinds.ts';
import type { ManyOperation, Resource } from '../../../contract/resource.ts';
import { fieldsOf, labelOfField, type Field } from '../../../contract/wire/layout.ts';
import { quoted, unusedName } from '../../../contract/wording.ts';
import type { BulkStep } from '../../api/bulk.ts';
import { useHasAdditions } from '../../api/capabilities.ts';
import { useRights } from '../../api/session.ts';
import { offered, type Command } from '../../ui/controls/command-menu.tsx';
import { toastError } from '../../ui/feedback/toasts.tsx';
import { stepsFor, useImpactGate } from '../impact/use-impact-gate.tsx';
import { SetFieldDialog } from './set-field-dialog.tsx';
import { settableFieldsOf } from './settable-fields.ts';
import { itemsInWords, useBulkDialogs, type BulkDialogs } from './use-bulk-dialogs.tsx';

type Item = Named & { readonly adminState?: string };

/** Where the API locks by an operation of its own, and not by an edit. */
export type LockOperations = Pick<BulkStep, 'one' | 'many'>;

/** A role that may not change the items is given no command. */
export interface ItemCommands {
  readonly lock: (items: readonly Item[], operations?: LockOperations) => Command[];
  readonly setField: (items: readonly Item[]) => Command | false;
  /** `all` are those whose names are taken. `whole` reads an item that a list shows only in part. */
  readonly duplicate: (
    items: readonly Item[],
    all: readonly Named[],
    whole?: (item: Item) => Promise<object>,
  ) => Command | false;
  /** `warning` says what else would go. */
  readonly remove: (items: readonly Item[], warning?: string, many?: ManyOperation) => Command | false;
  readonly bulk: BulkDialogs;
  readonly dialogs: ReactElement;
}

export function useItemCommands(
  resource: Pick<Resource, 'kind' | 'changes' | 'create' | 'update' | 'remove'>,
): ItemCommands {
  const { kind, changes } = resource;
  const bulk = useBulkDialogs();
  const [gate, impactDialog] = useImpactGate();
  const [dialog, show] = useState<ReactElement>();
  const may = useRights();
  const mayWrite = may(resource.update);
  const [firstField, ...moreFields] = settableFieldsOf(changes, useHasAdditions());
  const isLockable = fieldsOf(changes).some(({ key }) => key === 'adminState');
  const referencesTo = (items: readonly Named[]): NamedReference[] =>
    items.map(({ id, name }) => ({ kind, id, name }));

  async function setLock(
    chosen: readonly Item[],
    state: AdminState,
    operations?: LockOperations,
  ): Promise<void> {
    const items = referencesTo(chosen);
    const step = operations
      ? { ...operations, body: { lock: state } }
      : { one: resource.update, body: { adminState: state } };
    if (await gate.allowsLock(itemsInWords(items), items, state))
      await bulk.carryOut(state === 'LOCKED' ? 'Locked' : 'Unlocked', [{ ...step, items }]);
  }

  function lock(items: readonly Item[], operations?: LockOperations): Command[] {
    const setting = (state: AdminState, label: string, icon: Command['icon']): Command | false => {
      const others = items.filter(({ adminState }) => adminState !== state);
      return (
        others.length > 0 && {
          label,
          icon,
          isBulk: true,
          run: () => void setLock(others, state, operations).catch(toastError),
        }
      );
    };
    return may(operations?.one ?? resource.update) && isLockable
      ? offered([setting('LOCKED', 'Lock', Lock), setting('UNLOCKED', 'Unlock', LockOpen)])
      : [];
  }

  async function set(items: readonly NamedReference[], field: Field, body: object): Promise<void> {
    const setting = `Set ${quoted(labelOfField(field))} of`;
    if (await gate.allows(`${setting} ${itemsInWords(items)}?`, 'Set', stepsFor(items, changes, body)))
      await bulk.carryOut(setting, [{ items, one: resource.update, body }]);
  }

  function setField(chosen: readonly Item[]): Command | false {
    if (!mayWrite || !firstField || chosen.length < 2) return false;
    const items = referencesTo(chosen);
    const run = (): void =>
      show(
        <SetFieldDialog
          what={itemsInWords(items)}
          items={chosen}
          fields={[firstField, ...moreFields]}
          onSet={(field, body) => void set(items, field, body).catch(toastError)}
          onClose={() => show(undefined)}
        />,
      );
    return { label: 'Set a field…', icon: SquarePen, isBulk: true, run };
  }

  /** A copy stands below its original. It is locked, so that it takes no call before it has been edited. */
  async function copy(
    items: readonly Item[],
    all: readonly Named[],
    whole?: (item: Item) => Promise<object>,
  ): Promise<void> {
    const taken = all.filter(({ name }) => name.startsWith('Copy of '));
    const steps: BulkStep[] = [];
    for (const item of items) {
      const named = { id: item.id, name: unusedName(`Copy of ${item.name}`, taken) };
      taken.push(named);
      const body = {
        ...(whole ? await whole(item) : item),
        name: named.name,
        ...(isLockable && { adminState: 'LOCKED' }),
        ...(kindFacts(kind).ordered && { previousId: item.id }),
      };
      steps.push({ items: referencesTo([named]), one: resource.create, body });
    }
    await bulk.carryOut(isLockable ? 'Added and locked' : 'Added', steps);
  }

  return {
    lock,
    setField,
    duplicate: (...given) =>
      mayWrite && {
        label: 'Duplicate',
        icon: Copy,
        isBulk: true,
        run: () => void copy(...given).catch(toastError),
      },
    remove: (items, warning, many) =>
      mayWrite && {
        label: 'Delete',
        icon: Trash2,
        isDangerous: true,
        isBulk: true,
        run: () => bulk.remove([{ items: referencesTo(items), one: resource.remove, many }], warning),
      },
    bulk,
    dialogs: (
      <>
        {dialog}
        {impactDialog}
        {bulk.dialog}
      </>
    ),
  };
}
