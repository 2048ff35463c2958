import { useCallback, useMemo, type CSSProperties, type ReactElement } from 'react';
import { EdgeLabelRenderer, ReactFlow } from 'reactflow';
import 'reactflow/dist/base.css';
import './canvas.css';
import { edgeTypes, IsPicture, nodeTypes } from './cards.tsx';
import { elementsAt } from './graph/geometry.ts';
import type { Graph } from './graph/model.ts';
import { neighbourhoodOf } from './graph/neighbours.ts';
import type { Part } from './graph/shapes.ts';
import './labels.css';
import { Labels, useLabels } from './labels.tsx';
import { MovingLayer, StaticLayer } from './overview.tsx';
import { cardOf, inView, outlineCards, wireOf, withLabel, type PathLinks } from './scene.ts';
import { LABEL_ZOOM, useCamera, ZOOM_RANGE } from './use-camera.ts';
import { useDrag } from './use-drag.ts';
import { useFit } from './use-fit.ts';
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
  /** The font size of labels, in pixels. */
  readonly labelSize?: number;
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
  labelSize = 12,
  ...actions
}: MapCanvasProps): ReactElement {
  const isFitted = useFit(latest, { focus, staysFitted, isPicture: actions.onSelect === undefined });
  const camera = useCamera();
  // A move that the page makes itself has no event.
  const onMove = useCallback((event: Event | null) => event && camera.noteMove(), [camera]);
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
  const near = useMemo(() => {
    if (pathLinks) return focus;
    const keys = selection.size > 0 ? neighbourhoodOf(graph, selection) : NO_KEYS;
    return keys.size > 0 ? keys : undefined;
  }, [graph, selection, pathLinks, focus]);
  const look = useMemo(() => ({ zoom: view?.zoom ?? 1, selection, near }), [view, selection, near]);
  const isLabelled =
    isFitted &&
    view !== undefined &&
    (staysFitted === true || view.zoom < LABEL_ZOOM || painted.elements.length > 0);
  const labels = useLabels(graph, isLabelled ? view : undefined, labelSize, selection, near);
  const gestures = useGestures(graph);
  const { hovered, listeners } = useInput({
    ...actions,
    graph,
    selection,
    gestures,
    isSelecting,
    isPainted,
    labels,
  });

  const { target } = gestures;
  const hoveredLabel = labels.find(({ key }) => key === hovered);
  const scene = useMemo(() => {
    const emphasis = { selection, target, pathLinks, near };
    // When zoomed out, only what the pointer is on is a card, which is enough to drag it or to draw a wire from it.
    const keys = new Set([...detailed.elements.map(({ key }) => key), hovered ?? '', target ?? '']);
    return {
      nodes: [
        ...outlineCards(shown, emphasis),
        ...elementsAt(shown, keys)
          .map((element) => cardOf(element, emphasis))
          .map((card) => (card.id === hoveredLabel?.key ? withLabel(card, hoveredLabel) : card)),
      ],
      edges: detailed.links.flatMap((link) => wireOf(shown, link, emphasis)),
    };
  }, [shown, detailed, hovered, hoveredLabel, selection, target, pathLinks, near]);

  const classes = [
    'map',
    actions.onConnect && 'editable',
    isSelecting && 'selecting',
    isLabelled && 'labelled',
    painted.elements.length > 0 && 'painted',
    staysFitted && 'distant',
    (staysFitted || (view && view.zoom < FAR_ZOOM)) && 'far',
  ];
  return (
    <div
      role="application"
      aria-label={label}
      tabIndex={-1}
      className={classes.filter(Boolean).join(' ')}
      style={
        { visibility: isFitted ? undefined : 'hidden', '--pixel': `${1 / look.zoom}px` } as CSSProperties
      }
      {...listeners}
    >
      <IsPicture value={actions.onSelect === undefined}>
        <ReactFlow
          {...flowSettings}
          {...scene}
          {...handlers}
          onMove={onMove}
          nodesDraggable={actions.onMove !== undefined}
          panOnDrag={isSelecting ? MIDDLE_BUTTON : true}
        >
          {isPainted && view && (
            <EdgeLabelRenderer>
              <StaticLayer graph={graph} part={stationary} look={look} view={view} />
              {drag && (
                <MovingLayer
                  graph={shown}
                  part={{
                    ...inMotion,
                    elements: painted.elements.length > 0 ? elementsAt(shown, drag.keys) : [],
                  }}
                  look={look}
                />
              )}
            </EdgeLabelRenderer>
          )}
          {isLabelled && (
            <EdgeLabelRenderer>
              <Labels
                labels={labels}
                zoom={view.zoom}
                fontSize={labelSize}
                near={near}
                hovered={hovered}
                drag={drag}
              />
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
