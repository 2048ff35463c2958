/** Names that keep their size on the screen, over a map that is too far out for its cards to be read. */
import {
  memo,
  useDeferredValue,
  useLayoutEffect,
  useMemo,
  useRef,
  type CSSProperties,
  type ReactElement,
} from 'react';
import { useStoreApi } from 'reactflow';
import { colour, FONT } from '../ui/tokens.ts';
import { centreOf, contains, grown } from './graph/geometry.ts';
import {
  candidatesIn,
  LABEL_HEIGHT_IN_EMS,
  labelsFor,
  landmarksOf,
  type Candidate,
  type Label,
} from './graph/labels.ts';
import type { Graph } from './graph/model.ts';
import { classesOf } from './scene.ts';
import type { Drag } from './use-drag.ts';
import type { View } from './use-view.ts';

/** In ems, as canvas.css has them. */
const PADDING = 0.9;
const ICON = 1.25;
const WIDEST = 15;

function widthsAt(fontSize: number): (candidate: Candidate) => number {
  const context = new OffscreenCanvas(1, 1).getContext('2d');
  if (!context) throw new Error('This browser cannot draw the map.');
  context.font = `600 ${fontSize}px ${FONT}`;
  return ({ text, trouble, role }) => {
    const { width } = context.measureText(role === 'region' ? text.toUpperCase() : text);
    return Math.ceil(Math.min(WIDEST * fontSize, width) + (PADDING + (trouble ? ICON : 0)) * fontSize) + 2;
  };
}

/** With no view, there are none. */
export function useLabels(
  graph: Graph,
  view: View | undefined,
  fontSize: number,
  selection: ReadonlySet<string>,
  near: ReadonlySet<string> | undefined,
): readonly Label[] {
  // Finding regions takes as long as painting the map, so it is left to a later task.
  const settled = useDeferredValue(view && graph);
  const landmarks = useMemo(() => settled && landmarksOf(settled), [settled]);
  const candidates = useMemo(
    () => (landmarks ? candidatesIn(graph, landmarks, selection, near) : []),
    [graph, landmarks, selection, near],
  );
  return useMemo(
    () => (view ? labelsFor(candidates, { ...view, fontSize, widthOf: widthsAt(fontSize) }) : []),
    [candidates, view, fontSize],
  );
}

interface LabelsProps {
  readonly labels: readonly Label[];
  /** The zoom that they were chosen for. */
  readonly zoom: number;
  readonly fontSize: number;
  readonly near: ReadonlySet<string> | undefined;
  readonly hovered: string | undefined;
  readonly drag: Drag | undefined;
}

export function Labels({ labels, zoom, fontSize, near, hovered, drag }: LabelsProps): ReactElement {
  const store = useStoreApi();
  const layer = useRef<HTMLDivElement>(null);
  // The scale changes in every frame of a zoom, so it is set directly and not by rendering.
  useLayoutEffect(() => {
    const rescale = (): void =>
      layer.current?.style.setProperty('--unzoom', `${1 / store.getState().transform[2]}`);
    rescale();
    return store.subscribe(rescale);
  }, [store]);
  return (
    <div ref={layer} className="map-labels" style={{ fontSize, lineHeight: LABEL_HEIGHT_IN_EMS }}>
      {labels.map((label) => {
        const { x, y } = centreOf(label.box);
        const offset = drag?.keys.has(label.key) ? drag.offset : { x: 0, y: 0 };
        return (
          <LabelText
            key={label.key}
            label={label}
            x={x + offset.x}
            y={y + offset.y}
            zoom={zoom}
            emphasis={label.key === hovered ? 'hovered' : near?.has(label.key) === false ? 'dimmed' : ''}
          />
        );
      })}
    </div>
  );
}

const LabelText = memo(function LabelText({
  label: { text, role, trouble, box, subject, isNotMonitored },
  x,
  y,
  zoom,
  emphasis,
}: {
  readonly label: Label;
  readonly x: number;
  readonly y: number;
  readonly zoom: number;
  readonly emphasis: string;
}): ReactElement {
  const style = {
    width: box.width * zoom,
    height: box.height * zoom,
    transform: `translate(${x}px, ${y}px) scale(var(--unzoom)) translate(-50%, -50%)`,
    '--state': trouble && colour(trouble.colour),
  };
  const classes = classesOf({
    troubled: trouble !== undefined,
    unknown: isNotMonitored === true,
    'on-card': contains(grown(subject, 1), box),
  });
  return (
    <div className={`map-label as-${role} ${classes} ${emphasis}`} style={style as CSSProperties}>
      {trouble && <trouble.icon role="img" aria-label={trouble.word} strokeWidth={2.6} />}
      <span>{text}</span>
    </div>
  );
});
