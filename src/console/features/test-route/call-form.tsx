import { Box, Button, Stack } from '@mui/material';
import { PhoneOutgoing } from 'lucide-react';
import { useEffect, type ReactElement } from 'react';
import { FormProvider } from 'react-hook-form';
import { testCall, type TestCall } from '../../../contract/routing/test-route.ts';
import { useHasAdditions } from '../../api/capabilities.ts';
import {
  HeadersAndTagsInput,
  RequestTypeInput,
  TriggersInput,
} from '../../domain/inputs/call-trait-inputs.tsx';
import { MixedReferenceInput } from '../../domain/inputs/mixed-reference-input.tsx';
import { ReferenceInput } from '../../domain/inputs/picker.tsx';
import { urlOfCall } from '../../domain/routes/call-in-url.ts';
import { DateTimeInput } from '../../ui/form/date-time-input.tsx';
import { CheckInput, FieldRow, NumberInput, TextInput } from '../../ui/form/fields.tsx';
import { Fold } from '../../ui/form/fold.tsx';
import { useCheckedForm } from '../../ui/form/use-checked-form.ts';

export const origins = { node: 'sourceNodeId', peerConnection: 'sourcePeerConnectionId' };

export function hasOrigin({ sourceNodeId, sourcePeerConnectionId }: TestCall): boolean {
  return sourceNodeId !== null || sourcePeerConnectionId !== null;
}

const schema = testCall.refine(hasOrigin, {
  path: ['sourceNodeId'],
  error: 'Choose where the call comes from.',
});

function hasRareFields(call: TestCall): boolean {
  const common = {
    sourceNodeId: null,
    sourcePeerConnectionId: null,
    sourceUser: '',
    destinationUser: '',
    callId: undefined,
  };
  return Object.values(urlOfCall({ ...call, ...common })).some((value) => value !== undefined);
}

export function CallForm({
  call,
  onTest,
}: {
  readonly call: TestCall;
  readonly onTest: (call: TestCall) => Promise<unknown>;
}): ReactElement {
  const { form, submit } = useCheckedForm({ schema, initial: call, onSubmit: onTest });
  const hasAdditions = useHasAdditions();
  useEffect(() => form.reset(call), [form, call]);
  return (
    <FormProvider {...form}>
      <Stack component="form" noValidate onSubmit={submit} sx={{ gap: 0.75, pt: 0.5 }}>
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
        <Fold title="Hosts, time, triggers, limits and headers" isInUse={hasRareFields(call)}>
          <FieldRow>
            <TextInput name="destinationHost" label="Called host" />
            <TextInput name="sourceHost" label="Calling host" />
            <TriggersInput />
            {hasAdditions && <RequestTypeInput />}
            {hasAdditions && <DateTimeInput name="at" label="At another time" isOptional />}
          </FieldRow>
          <FieldRow>
            <ReferenceInput name="routerId" label="Asked of router" kind="router" />
            <NumberInput name="maxRoutes" label="Routes for the call" isOptional />
            <NumberInput name="maxRoutesPerAction" label="Paths to each destination" isOptional />
            <CheckInput name="includeTestRules" label="Include rules in test mode" />
          </FieldRow>
          {hasAdditions && (
            <FieldRow>
              <CheckInput name="includeLockedGroups" label="Include locked groups" />
              <CheckInput name="ignoreOutages" label="Ignore outages and poor quality" />
              <CheckInput name="skipWebServices" label="Ask no web service" />
            </FieldRow>
          )}
          <FieldRow>
            <HeadersAndTagsInput />
          </FieldRow>
        </Fold>
      </Stack>
    </FormProvider>
  );
}
