import type { ReactElement } from 'react';
import { attributeFault, type Attribute, type InlineType } from '../../../../contract/routing/attribute.ts';
import { prefixInWords } from '../../../../contract/routing/prefix-wording.ts';
import { ChipsInput, linesIn } from '../../../ui/form/chips-input.tsx';
import { useField, type FieldProps } from '../../../ui/form/use-field.ts';

const inputs = {
  PREFIX: { placeholder: 'A prefix such as +4420, or a pasted column', explain: prefixInWords },
  HOST_NAME: { placeholder: 'A host such as sip.example.com' },
  REGEX: { placeholder: 'Such as ^\\+1(425|206)\\d{7}$', split: linesIn },
};

/** The prefixes, the patterns or the hosts of a list that holds all three. */
export function AttributesInput({
  type,
  ...props
}: FieldProps & { readonly type: InlineType }): ReactElement {
  const { value: all = [], setValue, input } = useField<Attribute[]>(props);
  const others = all.filter((attribute) => attribute.type !== type);
  return (
    <ChipsInput
      input={input}
      values={all.filter((attribute) => attribute.type === type).map(({ value }) => value)}
      onChange={(values) => setValue([...others, ...values.map((value) => ({ type, value }))])}
      faultOf={(value) => attributeFault(type, value)}
      {...inputs[type]}
    />
  );
}
