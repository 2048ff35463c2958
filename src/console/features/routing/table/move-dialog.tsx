import type { ReactElement } from 'react';
import { z } from 'zod';
import { id } from '../../../../contract/fields.ts';
import type { RoutingGroup } from '../../../../contract/routing/routing-group.ts';
import { quoted } from '../../../../contract/wording.ts';
import { ReferenceInput } from '../../../domain/inputs/picker.tsx';
import { NumberInput } from '../../../ui/form/fields.tsx';
import { FormDialog } from '../../../ui/form/form-dialog.tsx';
import { moveTo, type Move, type TableRow } from './rows.ts';

const place = z.object({ groupId: id, position: z.int().min(1) });

interface MoveDialogProps {
  readonly row: TableRow;
  readonly groups: readonly RoutingGroup[];
  readonly onMove: (move: Move) => Promise<void>;
  readonly onClose: () => void;
}

export function MoveDialog({
  row: { name, group, rule, position: now },
  groups,
  onMove,
  onClose,
}: MoveDialogProps): ReactElement {
  function move({ groupId, position }: z.output<typeof place>): Promise<void> {
    if (!rule) return onMove(moveTo({ kind: 'routingGroup', id: group.id, groupId }, groups, position));
    const list = groups.find((candidate) => candidate.id === groupId)?.rules ?? [];
    return onMove(moveTo({ kind: 'routingRule', id: rule.id, groupId }, list, position));
  }
  return (
    <FormDialog
      title={`Move ${quoted(name)}`}
      submitLabel="Move"
      schema={place}
      initial={{ groupId: group.id, position: now }}
      onSubmit={move}
      onClose={onClose}
    >
      {rule && <ReferenceInput name="groupId" label="Group" kind="routingGroup" />}
      <NumberInput
        name="position"
        label="Position"
        hint="1 is the top. A number past the end is the bottom."
        autoFocus
      />
    </FormDialog>
  );
}
