/** What the pages of syslog servers and of SNMP managers share. */
import { Send } from 'lucide-react';
import type { ReactElement } from 'react';
import type { SendTest, SnmpTarget } from '../../../contract/alarms/forwarding.ts';
import type { Identified } from '../../../contract/collections.ts';
import { useCan } from '../../api/capabilities.ts';
import { useRequest } from '../../api/mutations.ts';
import { RowButton } from '../../ui/controls/command-menu.tsx';
import { toast, toastError } from '../../ui/feedback/toasts.tsx';
import { FieldRow, NumberInput, TextInput } from '../../ui/form/fields.tsx';
import type { Column } from '../../ui/grid/column.tsx';

function TestButton({
  operation,
  id,
}: {
  readonly operation: SendTest;
  readonly id: number;
}): ReactElement | null {
  const test = useRequest(operation);
  if (!useCan(operation)) return null;
  const send = (): void =>
    void test.mutateAsync({ params: { id } }).then(({ description }) => toast(description), toastError);
  return <RowButton label="Send a test" icon={Send} loading={test.isPending} onClick={send} />;
}

export function testColumn(operation: SendTest): Column<Identified> {
  return {
    header: 'Test',
    width: 150,
    text: () => '',
    cell: ({ id }) => <TestButton operation={operation} id={id} />,
  };
}

export const addressColumn: Column<Pick<SnmpTarget, 'host' | 'port'>> = {
  header: 'Address',
  flex: 1.5,
  text: ({ host, port }) => `${host}, port ${port}`,
};

export function AddressFields({ label }: { readonly label: string }): ReactElement {
  return (
    <FieldRow sx={{ gridTemplateColumns: '2fr 1fr' }}>
      <TextInput name="host" label={label} autoFocus />
      <NumberInput name="port" label="Port" />
    </FieldRow>
  );
}
