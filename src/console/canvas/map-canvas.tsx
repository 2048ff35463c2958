import 'reactflow/dist/base.css';
import './canvas.css';
import { useEffect, useEffectEvent, useMemo, useState, type ReactElement } from 'react';
import { EdgeLabelRenderer, ReactFlow, useStore } from 'reactflow';
import { edgeTypes, IsPicture, nodeTypes } from './cards.tsx';
import { elementsAt, extentOf } from './graph/geometry.ts';
import type { Graph } from './graph/model.ts';
import type { Part } from './graph/shapes.ts';
import { MovingLayer, StaticLayer } from './overview.tsx';
import { cardOf, inView, outlineCards, wireOf, type PathLinks } from './scene.ts';
import { extentOfKeys, useCamera, ZOOM_RANGE } from './use-camera.ts';
import { useDrag } from './use-drag.ts';
import { useGestures } from './use-gestures.tsx';
import { selectionAfterClick, useInput, type MapActions } from './use-input.ts';
import { useView } from './use-view.ts';

export { ReactFlowProvider as MapProvider } from 'reactflow';

const FAR_ZOOM = 0.56;
const NO_KEYS: ReadonlySet<string> = new Set();

/** React Flow pans, zooms and drags. Selection, keys and focus are handled here, for what it is not given too. */
const flowSettings = {
  ...ZOOM_RANGE,
  nodeTypes,
  edgeTypes,
  elementsSelectable: false,
  nodesConnectable: false,
  nodesFocusable: false,

  disableKeyboardA11y: true,
  zoomOnDoubleClick: false,
  deleteKeyCode: null,
  panActivationKeyCode: null,
  proOptions: { hideAttribution: true },
};

const MIDDLE_BUTTON = [1];

export interface MapCanvasProps extends MapActions {
  readonly label: string;
  readonly graph: Graph;
  readonly selection?: ReadonlySet<string>;
  /** Dragging the background draws a box instead of panning. */
  readonly isSelecting?: boolean;
  /** A call's path, drawn hop by hop while the rest fades. */
  readonly pathLinks?: PathLinks | undefined;
  /** What the view is fitted to, at first and whenever this changes. With no keys, everything. */
  readonly focus?: ReadonlySet<string> | undefined;
  /** For a map that is read from a distance and that nobody pans or zooms: it is fitted again whenever it or its window changes. */
  readonly staysFitted?: boolean;
}

/** The one canvas: the live map, a tested route and the wall are this with different props. */
export function MapCanvas({
  label,
  graph: latest,
  selection = NO_KEYS,
  isSelecting = false,
  pathLinks,
  focus,
  staysFitted,
  ...actions
}: MapCanvasProps): ReactElement {
  const isFitted = useFit(latest, focus, staysFitted, actions.onSelect === undefined);
  const view = useView();
  const { drag, shown, handlers } = useDrag({
    graph: latest,
    selection,
    onMove: actions.onMove,
    onClick: (key, event) => actions.onSelect?.(selectionAfterClick(selection, key, event)),
  });
  const graph = drag?.graph ?? latest;
  const moving = drag?.keys;
  const { detailed, painted } = useMemo(
    () => inView(graph, isFitted ? view?.box : undefined),
    [graph, view, isFitted],
  );
  const [stationary, inMotion] = useMemo(() => split(graph, painted, moving), [graph, painted, moving]);
  const isPainted = painted.elements.length + painted.links.length > 0;
  const gestures = useGestures(graph);
  const { hovered, listeners } = useInput({
    ...actions,
    graph,
    selection,
    gestures,
    isSelecting,
    isPainted,
  });

  const { target } = gestures;
  const scene = useMemo(() => {
    const emphasis = { selection, target, pathLinks, visited: pathLinks && focus };
    // When zoomed out, only what the pointer is on is a card, which is enough to drag it or to draw a wire from it.
    const keys = new Set([...detailed.elements.map(({ key }) => key), hovered ?? '', target ?? '']);
    return {
      nodes: [
        ...outlineCards(shown, emphasis),
        ...elementsAt(shown, keys).map((element) => cardOf(element, emphasis)),
      ],
      edges: detailed.links.flatMap((link) => wireOf(shown, link, emphasis)),
    };
  }, [shown, detailed, hovered, selection, target, pathLinks, focus]);

  const classes = [
    'map',
    actions.onConnect && 'editable',
    isSelecting && 'selecting',
    (staysFitted || (view && view.zoom < FAR_ZOOM)) && 'far',
  ];
  return (
    <div
      role="application"
      aria-label={label}
      tabIndex={-1}
      className={classes.filter(Boolean).join(' ')}
      style={{ visibility: isFitted ? undefined : 'hidden' }}
      {...listeners}
    >
      <IsPicture value={actions.onSelect === undefined}>
        <ReactFlow
          {...flowSettings}
          {...scene}
          {...handlers}
          nodesDraggable={actions.onMove !== undefined}
          panOnDrag={isSelecting ? MIDDLE_BUTTON : true}
        >
          {isPainted && view && (
            <EdgeLabelRenderer>
              <StaticLayer graph={graph} part={stationary} selection={selection} view={view} />
              {drag && (
                <MovingLayer
                  graph={shown}
                  part={{
                    ...inMotion,
                    elements: painted.elements.length > 0 ? elementsAt(shown, drag.keys) : [],
                  }}
                  selection={selection}
                  zoom={view.zoom}
                />
              )}
            </EdgeLabelRenderer>
          )}
        </ReactFlow>
      </IsPicture>
      {gestures.drawing}
    </div>
  );
}

/** What stays put during a drag, and what does not. */
function split(graph: Graph, visible: Part, moving: ReadonlySet<string> | undefined): [Part, Part] {
  if (!moving) return [visible, { elements: [], links: [] }];
  const moves = ({ from, to }: { from: string; to: string }): boolean => moving.has(from) || moving.has(to);
  return [
    {
      elements: visible.elements.filter(({ key }) => !moving.has(key)),
      links: visible.links.filter((link) => !moves(link)),
    },
    { elements: [], links: [...graph.links.values()].filter(moves) },
  ];
}

/** A picture is fitted again when its frame changes. A map that is being worked on is not. */
function useFit(
  graph: Graph,
  focus: ReadonlySet<string> | undefined,
  staysFitted: boolean | undefined,
  isPicture: boolean,
): boolean {
  const camera = useCamera();
  const size = useStore(({ width, height, d3Zoom }) => (d3Zoom && width > 0 ? `${width} ${height}` : ''));
  const [isFitted, setFitted] = useState(false);
  const fit = useEffectEvent(() => {
    camera.fit(extentOfKeys(graph, focus ?? []) ?? extentOf(graph.elements.values()), !isFitted);
    setFitted(true);
  });
  const isReady = size !== '';
  const occasion = `${isPicture ? size : ''} ${staysFitted ? JSON.stringify(extentOf(graph.elements.values())) : ''}`;
  useEffect(() => {
    if (!isReady) return undefined;
    const frame = requestAnimationFrame(fit);
    return () => cancelAnimationFrame(frame);
  }, [isReady, focus, occasion]);
  return isFitted;
}
