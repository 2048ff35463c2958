import type { ReactElement, ReactNode } from 'react';
import { ReferenceInput } from '../../domain/inputs/picker.tsx';
import { RowsInput } from '../../ui/form/rows-input.tsx';

/** Which of a directory's attributes, or of a file's columns, fills each property. `children` gives the source's fields. */
export function MappingsInput({
  blank,
  children,
}: {
  readonly blank: object;
  readonly children: (within: string) => ReactNode;
}): ReactElement {
  return (
    <RowsInput
      name="mappings"
      noun="property"
      template="repeat(3, minmax(0, 1fr))"
      blank={{ propertyId: null, normalizationGroupId: null, ...blank }}
    >
      {(within) => (
        <>
          <ReferenceInput name={`${within}propertyId`} label="Property" kind="property" />
          {children(within)}
          <ReferenceInput
            name={`${within}normalizationGroupId`}
            label="Normalized by"
            kind="normalizationGroup"
          />
        </>
      )}
    </RowsInput>
  );
}
