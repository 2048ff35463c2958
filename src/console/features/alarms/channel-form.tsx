import type { ReactElement } from 'react';
import { useFormContext, useWatch } from 'react-hook-form';
import {
  channelType,
  leastSeverity,
  mailAddress,
  testChannel,
  type Channel,
  type ChannelType,
} from '../../../contract/alarms/channel.ts';
import type { Identified } from '../../../contract/collections.ts';
import { useCan } from '../../api/capabilities.ts';
import { useRequest } from '../../api/mutations.ts';
import { ReferenceInput } from '../../domain/inputs/picker.tsx';
import type { FieldsProps } from '../../domain/resources/resource-drawer.tsx';
import { ChipsInput } from '../../ui/form/chips-input.tsx';
import {
  CheckInput,
  FieldRow,
  FormSection,
  NumberInput,
  optionsOf,
  SecretInput,
  SelectInput,
  TextInput,
} from '../../ui/form/fields.tsx';
import { SettingsTest, type TestResult } from '../../ui/form/settings-test.tsx';
import { useField } from '../../ui/form/use-field.ts';
import { ChannelDeliveries } from './channel-deliveries.tsx';

interface Receiver {
  readonly urlHint: string;
  readonly key?: { readonly label: string; readonly hint: string };
  readonly hasSignIn?: boolean;
}

const receivers: Record<ChannelType, Receiver> = {
  EMAIL: {
    urlHint: 'The mail server, as smtp://mail.example.com:587, or smtps:// for port 465.',
    hasSignIn: true,
  },
  SLACK: { urlHint: 'That of an incoming webhook.' },
  TEAMS: { urlHint: 'That of a workflow that posts to a channel when a webhook request is received.' },
  PAGERDUTY: {
    urlHint: 'Empty is events.pagerduty.com. An account in the EU has another.',
    key: { label: 'Integration key', hint: 'That of an Events API v2 integration.' },
  },
  ALERTMANAGER: { urlHint: 'Such as http://alertmanager.example.com:9093.', hasSignIn: true },
  WEBHOOK: {
    urlHint: 'Each message is posted to it as JSON.',
    key: { label: 'Signing key', hint: 'At least 16 characters. The receiver checks each request with it.' },
  },
};

function MailFields(): ReactElement {
  const { value = [], setValue, input } = useField<string[]>({ name: 'to', label: 'Recipients' });
  return (
    <>
      <TextInput name="from" label="Sender" placeholder="trunkline@example.com" />
      <ChipsInput
        input={input}
        values={value}
        onChange={setValue}
        faultOf={(address) => mailAddress.safeParse(address).error?.issues[0]?.message}
        placeholder="noc@example.com"
      />
    </>
  );
}

function ChannelTest({ id }: Identified): ReactElement {
  const test = useRequest(testChannel);
  async function run(): Promise<TestResult> {
    const { isSent, description } = await test.mutateAsync({ params: { id } });
    return { isGood: isSent, text: isSent ? `The test was sent. ${description}` : description };
  }
  return (
    <FormSection title="Try it" lead="With the settings as they were last saved.">
      <SettingsTest label="Send a test" run={run} />
    </FormSection>
  );
}

export function ChannelForm({ item }: FieldsProps<Channel>): ReactElement {
  const { resetField } = useFormContext();
  const type = useWatch({ name: 'type' }) as ChannelType;
  const mayTest = useCan(testChannel);
  const { urlHint, key, hasSignIn } = receivers[type];
  const isStored = item !== undefined;
  const secret = (hint: string): { isStored: boolean; hint?: string } => ({
    isStored,
    ...(!isStored && { hint }),
  });
  // What was typed for another type would be sent unseen.
  function forgetOtherType(): void {
    for (const name of ['url', 'key', 'userName', 'password', 'from', 'to', 'reminderMinutes'])
      resetField(name);
  }
  return (
    <>
      <FieldRow sx={{ gridTemplateColumns: '3fr 2fr' }}>
        <TextInput name="name" label="Name" autoFocus />
        <SelectInput
          name="type"
          label="Type"
          options={optionsOf(channelType)}
          disabled={isStored}
          onChosen={forgetOtherType}
        />
      </FieldRow>
      <CheckInput name="enabled" label="Switched on" />
      {/* It is not hidden as it is typed, since a slip in it could never be found later. */}
      <SecretInput name="url" label="URL" isSecret={false} {...secret(urlHint)} />
      {key && <SecretInput name="key" label={key.label} {...secret(key.hint)} />}
      {hasSignIn && (
        <FieldRow>
          <TextInput name="userName" label="User name" hint="Empty if it needs none." />
          <SecretInput name="password" label="Password" isStored={isStored} />
        </FieldRow>
      )}
      {type === 'EMAIL' && <MailFields />}
      <FormSection
        title="Which alarms"
        lead="One that is shelved, or that another alarm explains, is not sent."
      >
        <FieldRow>
          <SelectInput name="minSeverity" label="Least severity" options={optionsOf(leastSeverity)} />
          <TextInput name="text" label="With this text" placeholder="Any" whenEmpty="Any" />
        </FieldRow>
        <ReferenceInput name="nodes" label="Only on these nodes" kind="node" multiple whenEmpty="Any" />
      </FormSection>
      <FormSection title="When">
        <FieldRow>
          <NumberInput
            name="delaySeconds"
            label="Seconds of delay"
            hint="What clears sooner is never sent."
          />
          {type !== 'ALERTMANAGER' && (
            <NumberInput
              name="reminderMinutes"
              label="Minutes between reminders"
              hint="Until it is acknowledged. 0 is none."
            />
          )}
        </FieldRow>
      </FormSection>
      {item && mayTest && <ChannelTest id={item.id} />}
      {item && <ChannelDeliveries id={item.id} />}
    </>
  );
}
