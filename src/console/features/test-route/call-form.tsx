import { Box, Button, Stack } from '@mui/material';
import { PhoneOutgoing } from 'lucide-react';
import { useEffect, type ReactElement } from 'react';
import { FormProvider } from 'react-hook-form';
import { testCall, type TestCall } from '../../../contract/routing/test-route.ts';
import { TextInput } from '../../ui/form/fields.tsx';
import { MixedReferenceInput } from '../../ui/form/mixed-reference-input.tsx';
import { useCheckedForm } from '../../ui/form/use-checked-form.ts';

const origins = { node: 'sourceNodeId', peerConnection: 'sourcePeerConnectionId' };

export function hasOrigin({ sourceNodeId, sourcePeerConnectionId }: TestCall): boolean {
  return sourceNodeId !== null || sourcePeerConnectionId !== null;
}

const schema = testCall.refine(hasOrigin, {
  path: ['sourceNodeId'],
  error: 'Choose where the call comes from.',
});

export function CallForm({
  call,
  onTest,
}: {
  readonly call: TestCall;
  readonly onTest: (call: TestCall) => Promise<unknown>;
}): ReactElement {
  const { form, submit } = useCheckedForm({ schema, initial: call, onSubmit: onTest });
  useEffect(() => form.reset(call), [form, call]);
  return (
    <FormProvider {...form}>
      <Stack component="form" noValidate onSubmit={submit} sx={{ gap: 1.5 }}>
        <Box
          sx={{ display: 'grid', gridTemplateColumns: '4fr 3fr 3fr auto', alignItems: 'start', gap: 1.25 }}
        >
          <MixedReferenceInput fields={origins} label="Coming from" />
          <TextInput name="destinationUser" label="Called number" />
          <TextInput name="sourceUser" label="Calling number" />
          <Button type="submit" variant="contained" startIcon={<PhoneOutgoing />} sx={{ height: 36 }}>
            Test
          </Button>
        </Box>
      </Stack>
    </FormProvider>
  );
}
