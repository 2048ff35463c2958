import type { ReactElement, ReactNode } from 'react';
import type { Kind } from '../../../contract/kinds.ts';
import {
  defaultNormalization,
  qualitySettings,
  routingLimits,
  type QualitySettings,
} from '../../../contract/routing/settings.ts';
import { counted } from '../../../contract/wording.ts';
import { useNames } from '../../api/names.ts';
import { ReferenceInput } from '../../domain/inputs/picker.tsx';
import { SettingsCard, SettingsColumn } from '../../domain/resources/settings-card.tsx';
import { switchStyle } from '../../domain/status/status-styles.ts';
import { ItemLink } from '../../ui/display/item-link.tsx';
import { StatusIcon } from '../../ui/display/status-icon.tsx';
import { CheckInput, FieldRow, FormSection, NumberInput } from '../../ui/form/fields.tsx';
import { Page } from '../../ui/layout/page.tsx';

const namedKinds: Kind[] = ['normalizationGroup'];

function LimitsForm(): ReactElement {
  return (
    <>
      <NumberInput
        name="maxRoutes"
        label="Routes for a call"
        hint="Each of these is from 1 to 10."
        autoFocus
      />
      <NumberInput name="maxRoutesPerAction" label="Paths to each destination" />
      <NumberInput name="maxPeerConnectionsPerVoipPeer" label="Peer connections of a VoIP peer" />
    </>
  );
}

function NormalizationForm(): ReactElement {
  return (
    <>
      <ReferenceInput name="destinationGroupId" label="Called number" kind="normalizationGroup" />
      <ReferenceInput name="sourceGroupId" label="Calling number" kind="normalizationGroup" />
    </>
  );
}

function QualityForm(): ReactElement {
  const measure = (name: string, title: string, lead: string, step: number): ReactElement => (
    <FormSection title={title} lead={lead}>
      <FieldRow>
        <NumberInput name={`${name}.lowerThreshold`} label="Bad under" step={step} />
        <NumberInput name={`${name}.upperThreshold`} label="Good from" step={step} />
      </FieldRow>
      <CheckInput name={`${name}.isUsed`} label={`Count ${title} in a link’s grade`} />
    </FormSection>
  );
  return (
    <>
      <CheckInput
        name="isEnabled"
        label="Route by quality"
        hint="Rules that ask for a quality then avoid links below it."
      />
      <NumberInput
        name="samplingSeconds"
        label="Seconds between samples"
        hint="Reports are averaged over this time."
      />
      {measure('mos', 'MOS', 'How calls sound, from 1 to 5.', 0.1)}
      {measure('asr', 'ASR', 'The percentage of calls that are answered.', 1)}
    </>
  );
}

function thresholdsInWords(
  { isUsed, lowerThreshold, upperThreshold }: QualitySettings['mos'],
  unit = '',
): string {
  return `Bad under ${lowerThreshold}${unit}, good from ${upperThreshold}${unit}${isUsed ? '' : ' (not counted)'}`;
}

export function RoutingSettingsPage(): ReactElement {
  const nameOf = useNames(namedKinds);
  const group = (id: number | null): ReactNode =>
    id === null ? (
      'Left as it is'
    ) : (
      <ItemLink kind="normalizationGroup" id={id} name={nameOf('normalizationGroup', id)} />
    );
  return (
    <Page title="Routing settings" lead="What holds for every rule.">
      <SettingsColumn>
        <SettingsCard
          settings={routingLimits}
          title="Limits"
          lead="How many alternatives a call is given, at most."
          form={LimitsForm}
          factsOf={(limits) => ({
            'Routes for a call': limits.maxRoutes,
            'Paths to each destination': limits.maxRoutesPerAction,
            'Peer connections of a VoIP peer': limits.maxPeerConnectionsPerVoipPeer,
          })}
        />
        <SettingsCard
          settings={defaultNormalization}
          title="Default normalization"
          lead="Applied before the rules are read, unless the call’s peer connection has a group of its own."
          form={NormalizationForm}
          factsOf={({ sourceGroupId, destinationGroupId }) => ({
            'Called number': group(destinationGroupId),
            'Calling number': group(sourceGroupId),
          })}
        />
        <SettingsCard
          settings={qualitySettings}
          title="Quality"
          lead="How links are graded. A link’s grade is the worse of its two measures."
          form={QualityForm}
          factsOf={({ isEnabled, samplingSeconds, mos, asr }) => ({
            'Route by quality': <StatusIcon {...switchStyle(isEnabled)} />,
            Sampled: `Every ${counted(samplingSeconds, 'second')}`,
            MOS: thresholdsInWords(mos),
            ASR: thresholdsInWords(asr, '%'),
          })}
        />
      </SettingsColumn>
    </Page>
  );
}
