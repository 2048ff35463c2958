import type { ReactElement } from 'react';
import { z } from 'zod';
import { id } from '../../../../contract/fields.ts';
import { ReferenceInput } from '../../../domain/inputs/picker.tsx';
import { NumberInput } from '../../../ui/form/fields.tsx';
import { FormDialog } from '../../../ui/form/form-dialog.tsx';

const inList = z.object({ position: z.int().min(1), groupId: id.optional() });
const inGroup = inList.extend({ groupId: id });

type Place = z.output<typeof inList>;

interface MoveDialogProps {
  /** The items in words. */
  readonly what: string;
  /** Where the first of them is. With a group, another group can be chosen. */
  readonly now: Place;
  readonly onMove: (to: Place) => Promise<void>;
  readonly onClose: () => void;
}

export function MoveDialog({ what, now, onMove, onClose }: MoveDialogProps): ReactElement {
  const hasGroup = now.groupId !== undefined;
  return (
    <FormDialog<Place>
      title={`Move ${what}`}
      submitLabel="Move"
      schema={hasGroup ? inGroup : inList}
      initial={now}
      onSubmit={onMove}
      onClose={onClose}
    >
      {hasGroup && <ReferenceInput name="groupId" label="Group" kind="routingGroup" />}
      <NumberInput
        name="position"
        label="Position"
        hint="1 is the top. A number past the end is the bottom."
        autoFocus
      />
    </FormDialog>
  );
}
