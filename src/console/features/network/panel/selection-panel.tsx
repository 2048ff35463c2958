import { Stack } from '@mui/material';
import { useEffect, useEffectEvent, type ReactElement } from 'react';
import { nounOf } from '../../../../contract/kinds.ts';
import { capitalized } from '../../../../contract/wording.ts';
import { memberKeys } from '../../../canvas/graph/clusters.ts';
import { extentOfKeys, useCamera } from '../../../canvas/use-camera.ts';
import { CommandButtons, MoreButton, type Command } from '../../../ui/controls/command-menu.tsx';
import { Panel } from '../../../ui/layout/panel.tsx';
import type { MapModel } from '../model/use-map-model.ts';
import { MapElementDetails } from './map-element-details.tsx';
import { MapElementList } from './map-element-list.tsx';

const BUTTONS = 2;

interface SelectionPanelProps {
  readonly model: MapModel;
  readonly keys: readonly string[];
  readonly commandsFor: (keys: readonly string[]) => Command[];
  readonly onClose: () => void;
}

export function SelectionPanel({
  model,
  keys: asked,
  commandsFor,
  onClose,
}: SelectionPanelProps): ReactElement | null {
  const { mapElements, clusters, graph } = model;
  const keys = asked.filter((key) => mapElements.has(key) || clusters.has(key) || graph.links.has(key));
  const key = keys.length === 1 ? keys.join() : '';
  useRevealed(model, key);
  if (keys.length === 0) return null;

  const mapElement = mapElements.get(key);
  const cluster = clusters.get(key);
  const bundle = graph.links.get(key);
  const commands = commandsFor(keys);
  const title =
    mapElement?.name ?? cluster?.name ?? bundle?.name ?? `${keys.length.toLocaleString('en')} selected`;
  const kind = mapElement?.kind ?? (cluster && 'cluster');
  const listed = cluster ? memberKeys(cluster) : (bundle?.parts ?? keys);
  return (
    <Panel
      title={title}
      caption={kind && capitalized(nounOf(kind))}
      width={320}
      onClose={onClose}
      actions={
        commands.length > BUTTONS && <MoreButton label={`More for ${title}`} commands={() => commands} />
      }
    >
      {commands.length > 0 && (
        <Stack direction="row" sx={{ flexWrap: 'wrap', gap: 1 }}>
          <CommandButtons commands={commands.slice(0, BUTTONS)} />
        </Stack>
      )}
      {mapElement ? (
        <MapElementDetails mapElement={mapElement} topology={model.topology} />
      ) : (
        <MapElementList
          title={cluster ? 'Members' : 'Items'}
          mapElements={listed.flatMap((one) => mapElements.get(one) ?? [])}
        />
      )}
    </Panel>
  );
}

/** The panel takes room from the map, and a link can select what is out of sight. */
function useRevealed({ graph, shownAs }: MapModel, key: string): void {
  const camera = useCamera();
  const reveal = useEffectEvent(() => camera.reveal(extentOfKeys(graph, [shownAs(key)])));
  useEffect(() => {
    // Later than the second click of a double click, which must still find the element where it was.
    const timer = setTimeout(reveal, 500);
    return () => clearTimeout(timer);
  }, [key]);
}
