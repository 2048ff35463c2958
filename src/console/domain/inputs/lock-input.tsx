import type { ReactElement } from 'react';
import { CheckInput } from '../../ui/form/fields.tsx';

export function LockInput({ hint }: { readonly hint: string }): ReactElement {
  return <CheckInput name="adminState" label="Locked" hint={hint} values={['UNLOCKED', 'LOCKED']} />;
}
