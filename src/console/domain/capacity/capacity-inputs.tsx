import { Alert } from '@mui/material';
import type { ReactElement } from 'react';
import { useWatch } from 'react-hook-form';
import { callSettings } from '../../../contract/calls/settings.ts';
import type { CapacityKind } from '../../../contract/topology/capacity.ts';
import { nodes } from '../../../contract/topology/node.ts';
import { peerConnections } from '../../../contract/topology/peer-connection.ts';
import { counted, listed, quoted } from '../../../contract/wording.ts';
import { useHasAdditions } from '../../api/capabilities.ts';
import { useAnswer, useItems } from '../../api/queries.ts';
import { FieldRow, FormSection, NumberInput } from '../../ui/form/fields.tsx';
import { useAllActivity } from '../status/node-activity.ts';

const MOST_NAMED = 3;

interface CapacityInputsProps {
  readonly kind: CapacityKind;
  /** Undefined for a new one. */
  readonly id: number | undefined;
}

export function CapacityInputs({ kind, id }: CapacityInputsProps): ReactElement | null {
  const maxCalls: unknown = useWatch({ name: 'maxCalls' });
  if (!useHasAdditions()) return null;
  return (
    <FormSection
      title="Capacity"
      lead="Calls go round it while it is at a limit. Emergency calls always pass."
      hint="Calls go round it while it is at a limit. Emergency calls always pass. Empty is no limit."
      whenEmpty="No limit"
    >
      <FieldRow>
        <NumberInput name="maxCalls" label="Most calls at once" hint="In both directions." />
        <NumberInput
          name="maxCallsPerSecond"
          label="Most new calls a second"
          hint={kind === 'node' ? 'In both directions.' : 'Outgoing calls only.'}
        />
      </FieldRow>
      {typeof maxCalls === 'number' && <UnreportedWarning kind={kind} id={id} />}
    </FormSection>
  );
}

/** The ids of the nodes that would report its calls. */
function useReporterIds({ kind, id }: CapacityInputsProps): unknown[] {
  const nodeId: unknown = useWatch({ name: 'nodeId' });
  const trunks = useItems(peerConnections);
  if (kind !== 'voipPeer') return [kind === 'node' ? id : nodeId];
  return trunks.filter(({ voipPeerId }) => voipPeerId === id).map((trunk) => trunk.nodeId);
}

function UnreportedWarning(element: CapacityInputsProps): ReactElement | null {
  const settings = useAnswer('callSettings', callSettings.get).data;
  const activity = useAllActivity().data;
  const reporterIds = useReporterIds(element);
  const allNodes = useItems(nodes);
  if (!settings || !activity) return null;
  const reporting = new Set(activity.flatMap(({ nodeId, lastReportAt }) => (lastReportAt ? nodeId : [])));
  const silent = allNodes.filter(({ id }) => reporterIds.includes(id) && !reporting.has(id));
  const isNewNode = element.kind === 'node' && element.id === undefined;
  if (settings.isEnabled && silent.length === 0 && !isNewNode) return null;
  const names = listed(
    silent.map(({ name }) => quoted(name)),
    'and',
    MOST_NAMED,
  );
  const subject =
    element.kind === 'node'
      ? 'This node has'
      : silent.length > 1
        ? `Nodes ${names} have`
        : `Node ${names} has`;
  return (
    <Alert role="note" severity="warning">
      <b>{settings.isEnabled ? `${subject} not reported any call.` : 'Call records are off.'}</b> A call whose
      end is not known counts for {counted(settings.unreportedSeconds, 'second')}, however long it lasts. That
      time is set under Call handling, in Call records.
    </Alert>
  );
}
