import { CornerUpRight, PhoneOff } from 'lucide-react';
import type { ReactElement } from 'react';
import { sipResponses, type SipResponse } from '../../../contract/routing/sip-response.ts';
import { ResourcePage } from '../../domain/resources/resource-page.tsx';
import { CheckInput, NumberInput, TextInput } from '../../ui/form/fields.tsx';
import { statusColumn, type Column } from '../../ui/grid/column.tsx';

const columns: Column<SipResponse>[] = [
  { header: 'Response', text: ({ code }) => String(code), width: 120 },
  { header: 'Description', text: ({ description }) => description },
  statusColumn('Then', ({ reroute }) =>
    reroute
      ? { icon: CornerUpRight, colour: 'accent', word: 'Try the next route' }
      : { icon: PhoneOff, colour: 'muted', word: 'End the call' },
  ),
];

function ResponseForm(): ReactElement {
  return (
    <>
      <NumberInput name="code" label="Response" hint="From 400 to 699." autoFocus />
      <TextInput name="description" label="Description" />
      <CheckInput
        name="reroute"
        label="Try the next route"
        hint="Leave it off where the person called has answered for themselves, or they are rung again."
      />
    </>
  );
}

export function SipResponsesPage(): ReactElement {
  const lead = 'Which failures send a call on to its next route. Any that is not listed ends the call.';
  return (
    <ResourcePage
      resource={sipResponses}
      icon={CornerUpRight}
      lead={lead}
      columns={columns}
      form={ResponseForm}
      blank={{ reroute: true }}
    />
  );
}
