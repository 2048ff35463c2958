import type { ReactElement } from 'react';
import { NumberInput } from '../../ui/form/fields.tsx';
import { RowsInput } from '../../ui/form/rows-input.tsx';
import { ReferenceInput } from './picker.tsx';

export const blankRankedRouter = { routerId: null, priority: 1 };

export function RankedRoutersInput({ name }: { readonly name: string }): ReactElement {
  return (
    <RowsInput name={name} noun="router" template="minmax(0, 1fr) 100px" blank={blankRankedRouter}>
      {(within) => (
        <>
          <ReferenceInput name={`${within}routerId`} label="Router" kind="router" />
          <NumberInput name={`${within}priority`} label="Priority" />
        </>
      )}
    </RowsInput>
  );
}
