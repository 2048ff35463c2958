import type { ReactElement } from 'react';
import {
  attributeFault,
  type Attribute,
  type AttributeType,
} from '../../../../contract/routing/attribute.ts';
import { prefixInWords } from '../../../../contract/routing/prefix-wording.ts';
import { ChipsInput } from '../../../ui/form/chips-input.tsx';
import { useField, type FieldProps } from '../../../ui/form/use-field.ts';

/** The prefixes, or the hosts, of a list that holds both. */
export function AttributesInput({
  type,
  ...props
}: FieldProps & { readonly type: AttributeType }): ReactElement {
  const { value: all = [], setValue, input } = useField<Attribute[]>(props);
  const others = all.filter((attribute) => attribute.type !== type);
  return (
    <ChipsInput
      input={input}
      values={all.filter((attribute) => attribute.type === type).map(({ value }) => value)}
      onChange={(values) => setValue([...others, ...values.map((value) => ({ type, value }))])}
      faultOf={(value) => attributeFault(type, value)}
      explain={type === 'PREFIX' ? prefixInWords : undefined}
      placeholder={
        type === 'PREFIX' ? 'A prefix such as +4420, or a pasted column' : 'A host such as sip.example.com'
      }
    />
  );
}
