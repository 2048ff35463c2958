import { Box, LinearProgress, Stack, useMediaQuery } from '@mui/material';
import { ImageDown, Network, WandSparkles } from 'lucide-react';
import { useMemo, useState, type DragEvent, type ReactElement, type ReactNode } from 'react';
import type { Cluster } from '../../../../contract/topology/cluster.ts';
import { moveNodes } from '../../../../contract/topology/node.ts';
import { useHasAdditions } from '../../../api/capabilities.ts';
import { useHasFigures } from '../../../api/figures.ts';
import { useScope } from '../../../api/scope.ts';
import { useMay } from '../../../api/session.ts';
import type { Topology } from '../../../canvas/graph/build.ts';
import { grown } from '../../../canvas/graph/geometry.ts';
import type { Graph, Positions } from '../../../canvas/graph/model.ts';
import { LayerLegend, Legend } from '../../../canvas/legend.tsx';
import { MapCanvas } from '../../../canvas/map-canvas.tsx';
import { Minimap } from '../../../canvas/minimap.tsx';
import { extentOfKeys, useCamera } from '../../../canvas/use-camera.ts';
import { Overlay, ZoomButtons } from '../../../canvas/zoom-controls.tsx';
import { CommandMenu, offered, type Command, type ScreenPoint } from '../../../ui/controls/command-menu.tsx';
import { toastError } from '../../../ui/feedback/toasts.tsx';
import { download } from '../../../ui/files/download.ts';
import { EmptyState } from '../../../ui/layout/empty-state.tsx';
import { Frame, Page, SideBySide } from '../../../ui/layout/page.tsx';
import { useShortcuts } from '../../../ui/shortcuts/use-shortcuts.ts';
import { TimeRangePicker } from '../../../ui/time-range/time-range-picker.tsx';
import { FOR_FIGURES, usePeriod } from '../../../ui/time-range/time-range.ts';
import { colour } from '../../../ui/tokens.ts';
import { usePending } from '../../../ui/use-pending.ts';
import { useMapElementCommands } from '../commands/use-map-element-commands.tsx';
import { useLinkFigures } from '../model/use-link-figures.ts';
import { useMapModel } from '../model/use-map-model.ts';
import { SelectionPanel } from '../panel/selection-panel.tsx';
import { LayerChoice, MapSearch, useLayers } from './map-controls.tsx';
import { MapTools } from './map-tools.tsx';
import { NameBox } from './name-box.tsx';
import { Palette } from './palette.tsx';
import { useAround } from './use-around.tsx';
import { useArranging } from './use-arranging.ts';
import { useBuilding } from './use-building.ts';
import { useClusterCommands } from './use-cluster-commands.tsx';
import { useSelection } from './use-selection.ts';

async function exportPicture(graph: Graph): Promise<void> {
  const { pictureOf } = await import('../../../canvas/picture.ts');
  download('network-map.png', await pictureOf(graph));
}

export function NetworkMap({
  topology,
  clusters,
  notice,
  panel,
}: {
  readonly topology: Topology;
  readonly clusters: readonly Cluster[];
  /** Above the map. */
  readonly notice?: ReactNode;
  /** Beside it, while nothing is selected. */
  readonly panel?: ReactNode;
}): ReactElement {
  const { isPlan } = useScope();
  const [layer] = useLayers();
  const hasRange = useHasFigures() && !isPlan;
  const figures = useLinkFigures(
    layer,
    usePeriod({ ...FOR_FIGURES, isOwn: !hasRange }),
    topology.connections,
  );
  const isWide = useMediaQuery('(min-width: 1700px)', { noSsr: true });
  const [moves, hold] = usePending<Positions>();
  const model = useMapModel(topology, clusters, layer, figures, moves);
  const { graph, mapElements, shownAs } = model;
  const [selection, select] = useSelection();
  const shownSelection = useMemo(() => new Set([...selection].map(shownAs)), [selection, shownAs]);
  const around = useAround(model, shownSelection);
  const [isSelecting, setSelecting] = useState(false);
  const [menu, setMenu] = useState<{ readonly keys: readonly string[]; readonly at: ScreenPoint }>();
  const camera = useCamera();
  const building = useBuilding(model);
  const { newElement } = building;
  const arranging = useArranging(model, hold);
  const mapElementCommands = useMapElementCommands();
  const [clusterCommands, clusterDialog] = useClusterCommands(model, select);
  const mayBuild = useMay(moveNodes);
  // A server that keeps to the guide takes places, but never gives them back.
  const mayMove = useHasAdditions() && mayBuild;
  const isEmpty = graph.elements.size === 0;

  const layOut = mayMove &&
    !isEmpty && { label: 'Lay out automatically', icon: WandSparkles, run: arranging.layOut };
  const mapCommands = offered([
    ...clusterCommands([]),
    !isEmpty && mapElementCommands.meshAll,
    ...mapElementCommands.devices.general,
    !isEmpty && {
      label: 'Export as an image',
      icon: ImageDown,
      run: () => void exportPicture(graph).catch(toastError),
    },
  ]);

  function commandsFor(keys: readonly string[]): Command[] {
    if (keys.length === 0) return offered([layOut, ...mapCommands]);
    const own = mapElementCommands.commandsFor(
      keys.flatMap((key) => graph.links.get(key)?.parts ?? key).flatMap((key) => mapElements.get(key) ?? []),
    );
    return keys.length > 1
      ? [...clusterCommands(keys), ...own]
      : own.toSpliced(-1, 0, ...clusterCommands(keys), ...around.commandsFor(keys));
  }

  function flyTo(key: string): void {
    select([key]);
    // Once the panel has taken its room.
    setTimeout(() => {
      const box = extentOfKeys(graph, [shownAs(key)]);
      if (box) camera.fit(grown(box, 100));
    }, 60);
  }

  useShortcuts('On the map', [
    { keys: ['Enter', ' '], label: 'Select the element that has the focus' },
    { keys: ['Shift+Enter'], label: 'Add it to the selection, or take it out' },
    { keys: ['Ctrl+A'], label: 'Select all', run: () => select([...around.graph.elements.keys()]) },
    { keys: ['Escape'], label: 'Clear the selection' },
    { keys: ['ContextMenu', 'Shift+F10'], label: 'Open the element’s menu' },
    mayMove && { keys: ['ArrowLeft', 'ArrowRight', 'ArrowUp', 'ArrowDown'], label: 'Move the element' },
    mayBuild && {
      keys: ['Delete'],
      label: 'Delete what is selected',
      run: () =>
        commandsFor([...selection])
          .find(({ isDangerous }) => isDangerous)
          ?.run(),
    },
  ]);
  function dropFile(event: DragEvent): void {
    const [file] = event.dataTransfer.files;
    event.preventDefault();
    if (file)
      mapElementCommands.devices.importFile?.(file, camera.placeAt({ x: event.clientX, y: event.clientY }));
  }

  const search = <MapSearch onFound={flyTo} />;
  const menuCommands = menu ? commandsFor(menu.keys) : [];

  return (
    <Page
      title={isPlan ? 'Planner' : 'Map'}
      actions={
        <>
          <MapTools
            isSelecting={isSelecting}
            onSelecting={setSelecting}
            arranging={mayMove ? arranging : undefined}
            layOut={layOut || undefined}
            commands={mapCommands}
          />
          {!mayBuild && search}
          {isWide && <LayerChoice />}
          {hasRange && <TimeRangePicker {...FOR_FIGURES} />}
        </>
      }
    >
      {notice}
      {mayBuild && (
        <Stack direction="row" sx={{ alignItems: 'flex-start', justifyContent: 'space-between', gap: 1 }}>
          <Palette graph={graph} onAdd={building.add} />
          {search}
        </Stack>
      )}
      <SideBySide>
        <Frame
          onDragOver={(event) => event.preventDefault()}
          onDrop={dropFile}
          sx={isPlan ? { border: `2px dashed ${colour('info')}` } : undefined}
        >
          <MapCanvas
            label="Network map"
            graph={around.graph}
            selection={shownSelection}
            focus={around.focus}
            isSelecting={isSelecting}
            onSelect={select}
            onOpen={(key) => commandsFor([key])[0]?.run()}
            onMenu={(key, at) =>
              setMenu({ at, keys: key === undefined ? [] : selection.has(key) ? [...selection] : [key] })
            }
            onMove={mayMove ? arranging.move : undefined}
            onConnect={mayBuild ? building.connect : undefined}
            onRewire={building.rewire}
          />
          {isEmpty ? (
            <Box
              hidden={newElement !== undefined}
              sx={{ position: 'absolute', inset: 0, pointerEvents: 'none' }}
            >
              <EmptyState
                icon={Network}
                title={isPlan ? 'The plan is empty' : 'The map is empty'}
                text={
                  isPlan
                    ? 'Import the live network, or some of its nodes, and try changes on the copy.'
                    : mayBuild
                      ? 'Drag an SBC here from the row above, or drop a Mediant’s INI file. Then drag from its edge to another node or to a peer to connect them.'
                      : 'Nodes and their trunks appear here once an administrator has added them.'
                }
              />
            </Box>
          ) : (
            <>
              {!isWide && (
                <Overlay sx={{ left: 10, top: 10, border: 0 }}>
                  <LayerChoice />
                </Overlay>
              )}
              {around.bar}
              {layer !== 'state' && (
                <Overlay
                  sx={{
                    left: 202,
                    bottom: 10,
                    mr: '170px',
                    minHeight: 34,
                    alignItems: 'center',
                    pointerEvents: 'none',
                  }}
                >
                  <LayerLegend layer={layer} figures={figures} />
                </Overlay>
              )}
              <Overlay sx={{ left: 10, bottom: 10 }}>
                <Legend layer={layer} figures={figures} />
                <ZoomButtons graph={around.graph} />
              </Overlay>
              {around.graph === graph && (
                <Overlay sx={{ right: 10, bottom: 10, p: 0.5 }}>
                  <Minimap graph={graph} />
                </Overlay>
              )}
            </>
          )}
          {newElement && (
            <NameBox key={JSON.stringify([newElement.stencil, newElement.at])} {...newElement} />
          )}
          {arranging.progress !== undefined && (
            <LinearProgress
              variant="determinate"
              value={arranging.progress * 100}
              aria-label="Laying out"
              sx={{ position: 'absolute', inset: '0 0 auto' }}
            />
          )}
        </Frame>
        <SelectionPanel
          model={model}
          keys={[...selection]}
          commandsFor={commandsFor}
          onClose={() => select([])}
        />
        {selection.size === 0 && panel}
      </SideBySide>
      {menu && menuCommands.length > 0 && (
        <CommandMenu label="Map" at={menu.at} commands={menuCommands} onClose={() => setMenu(undefined)} />
      )}
      {mapElementCommands.dialogs}
      {clusterDialog}
    </Page>
  );
}
