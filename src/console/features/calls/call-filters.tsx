import { Box, TextField } from '@mui/material';
import { useState, type ReactElement } from 'react';
import type { listCalls } from '../../../contract/calls/call.ts';
import type { Where } from '../../../contract/list-query.ts';
import { useTimeRange } from '../../ui/grid/time-range.tsx';
import { compactInput } from '../../ui/search-box.tsx';
import { UrlPicker, useUrlIds } from '../../ui/url-picker.tsx';
import { useSetUrl, useUrlText } from '../../ui/url-state.ts';

type CallsWhere = Where<NonNullable<typeof listCalls.filters>>;

const texts = {
  source: 'Calling number has',
  destination: 'Called number has',
  result: 'SIP response',
  session: 'Session id',
};

export function useCallFilters(): CallsWhere {
  return {
    ...useTimeRange(),
    incomingNodeId: useUrlIds('inNode')[0],
    incomingPeerConnectionId: useUrlIds('inTrunk')[0],
    outgoingNodeId: useUrlIds('outNode')[0],
    outgoingPeerConnectionId: useUrlIds('outTrunk')[0],
    ruleId: useUrlIds('rule')[0],
    source: useUrlText('source') || undefined,
    destination: useUrlText('destination') || undefined,
    result: useUrlText('result') || undefined,
    sessionId: useUrlText('session') || undefined,
  };
}

function TextFilter({ name, label }: { readonly name: string; readonly label: string }): ReactElement {
  const setUrl = useSetUrl();
  const [initial] = useState(useUrlText(name));
  return (
    <TextField
      label={label}
      defaultValue={initial}
      onChange={({ target }) => setUrl({ [name]: target.value.trim(), page: undefined })}
      sx={compactInput}
    />
  );
}

export function CallFilters(): ReactElement {
  return (
    <Box
      role="group"
      aria-label="Filters"
      sx={{ display: 'grid', gridTemplateColumns: 'repeat(auto-fill, minmax(180px, 1fr))', gap: '12px 8px' }}
    >
      <UrlPicker name="inNode" kind="node" label="From node" />
      <UrlPicker name="inTrunk" kind="peerConnection" label="From peer connection" />
      <UrlPicker name="outNode" kind="node" label="To node" />
      <UrlPicker name="outTrunk" kind="peerConnection" label="To peer connection" />
      <UrlPicker name="rule" kind="routingRule" label="Rule" />
      {Object.entries(texts).map(([name, label]) => (
        <TextFilter key={name} name={name} label={label} />
      ))}
    </Box>
  );
}
