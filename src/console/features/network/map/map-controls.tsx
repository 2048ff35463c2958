import { Box, ToggleButton, ToggleButtonGroup } from '@mui/material';
import type { ReactElement } from 'react';
import { keyOf, type Kind } from '../../../../contract/kinds.ts';
import { listWeakPoints } from '../../../../contract/safety/impact.ts';
import { useCan } from '../../../api/capabilities.ts';
import { useHasFigures } from '../../../api/figures.ts';
import { useScope } from '../../../api/scope.ts';
import { layers, type Layer } from '../../../canvas/graph/layers.ts';
import { Picker, useChoices } from '../../../domain/inputs/picker.tsx';
import { compactInput } from '../../../ui/controls/search-box.tsx';
import { useSetUrl, useUrlChoice } from '../../../ui/url-state.ts';

const searchedKinds: Kind[] = ['node', 'voipPeer', 'peerConnection', 'connection'];

export function MapSearch({ onFound }: { readonly onFound: (key: string) => void }): ReactElement {
  return (
    <Box
      sx={{ width: 200, flexShrink: 0, ...compactInput, '& .MuiInputBase-root.MuiInputBase-root': { py: 0 } }}
    >
      <Picker
        choices={useChoices(searchedKinds)}
        chosen={[]}
        onChange={([hit]) => hit && onFound(keyOf(hit))}
        input={{ placeholder: 'Find on the map' }}
      />
    </Box>
  );
}

const layerNames: Record<Layer, string> = {
  state: 'State',
  traffic: 'Traffic',
  callsUp: 'Calls up',
  capacity: 'Capacity',
  asr: 'ASR',
  mos: 'MOS',
  quality: 'Quality',
  weakPoints: 'Weak points',
};

/** The layer in the address, if this map has it, and all that it has. */
export function useLayers(): [Layer, readonly Layer[]] {
  const { isPlan } = useScope();
  const hasFigures = useHasFigures();
  const hasWeakPoints = useCan(listWeakPoints);
  const offeredLayers = layers.filter((name) => {
    if (name === 'state' || name === 'quality') return true;
    return !isPlan && (name === 'traffic' || (name === 'weakPoints' ? hasWeakPoints : hasFigures));
  });
  const chosen = useUrlChoice('layer', layers);
  return [offeredLayers.includes(chosen) ? chosen : 'state', offeredLayers];
}

export function LayerChoice(): ReactElement {
  const [layer, offeredLayers] = useLayers();
  const setUrl = useSetUrl();
  return (
    <ToggleButtonGroup
      exclusive
      aria-label="Layer"
      value={layer}
      onChange={(_, chosen: Layer | null) =>
        chosen && setUrl({ layer: chosen === 'state' ? undefined : chosen })
      }
    >
      {offeredLayers.map((name) => (
        <ToggleButton key={name} value={name}>
          {layerNames[name]}
        </ToggleButton>
      ))}
    </ToggleButtonGroup>
  );
}
