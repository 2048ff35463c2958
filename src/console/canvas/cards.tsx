/** How elements and links look in detail. Styles are in canvas.css; `data-key` tells events what they are on. */
import { createContext, memo, use, type CSSProperties, type HTMLAttributes, type ReactElement } from 'react';
import { Handle, Position, type EdgeProps, type EdgeTypes, type NodeProps, type NodeTypes } from 'reactflow';
import { nounOf } from '../../contract/kinds.ts';
import { capitalized, counted } from '../../contract/wording.ts';
import { severityStyles } from '../domain/status/severity-styles.ts';
import { isUnjudged } from '../domain/status/status-styles.ts';
import { StatusIcon } from '../ui/display/status-icon.tsx';
import { colour } from '../ui/tokens.ts';
import { CardName } from './card-name.tsx';
import { distance, pathOfCurve, pointOn, sizes } from './graph/geometry.ts';
import { colourOf, hasProblem } from './graph/shapes.ts';
import type { CardData, OutlineData, WireData } from './scene.ts';

/** On a map that is only looked at, such as a route's or the wall's, nothing is a button. */
export const IsPicture = createContext(false);

function useAttributes({ element, classes }: CardData): HTMLAttributes<HTMLElement> & { 'data-key': string } {
  const { key, kind, name, statusStyle, alarm } = element;
  return {
    'data-key': key,
    className: `map-element map-${kind} ${classes} ${hasProblem(statusStyle) ? 'troubled' : ''} ${isUnjudged(statusStyle) ? 'unknown' : ''}`,
    style: { ...sizes[kind], '--state': colour(colourOf(element)) } as CSSProperties,
    ...(use(IsPicture)
      ? { role: 'img' }
      : { role: 'button', tabIndex: 0, 'aria-pressed': classes.includes('chosen') }),
    title: name,
    'aria-label': `${capitalized(nounOf(kind))} ${name}, ${statusStyle.word}${alarm ? `, ${severityStyles[alarm].word} alarm` : ''}`,
  };
}

/** Wires find their own ends. React Flow needs these only to accept the edge; on a node, one is the grip for a new wire. */
function Handles({ hasGrip = false }: { readonly hasGrip?: boolean }): ReactElement {
  return (
    <>
      <Handle type="target" position={Position.Left} isConnectable={false} />
      <Handle
        type="source"
        position={Position.Right}
        isConnectable={false}
        {...(hasGrip && { className: 'map-grip', title: 'Drag to connect', 'data-grip': 'connect' })}
      />
    </>
  );
}

function Card({ data }: NodeProps<CardData>): ReactElement {
  const { kind, name, icon: Icon, statusStyle, alarm, count } = data.element;
  const alarmStyle = alarm && severityStyles[alarm];
  return (
    <div {...useAttributes(data)}>
      <Icon className="map-icon" size={20} />
      <div className="map-text">
        <CardName name={name} mostOnOneLine={13} />
        <div className="map-state">
          {kind === 'cluster' && <span>{counted(count, 'item')}</span>}
          <StatusIcon {...statusStyle} />
        </div>
      </div>
      {alarmStyle && (
        <span className="map-badge" style={{ background: colour(alarmStyle.colour) }}>
          <alarmStyle.icon size={12} strokeWidth={2.6} /> {alarmStyle.word}
        </span>
      )}
      <Handles hasGrip={kind === 'node'} />
    </div>
  );
}

function PeerCard({ data }: NodeProps<CardData>): ReactElement {
  const { name, icon: Icon, statusStyle } = data.element;
  return (
    <div {...useAttributes(data)}>
      <Icon className="map-icon" size={20} />
      <CardName name={name} mostOnOneLine={17} />
      {statusStyle.colour !== 'good' && statusStyle.colour !== 'muted' && (
        <span className="map-badge" style={{ background: colour(statusStyle.colour) }}>
          <statusStyle.icon size={12} strokeWidth={2.6} />
        </span>
      )}
      <Handles />
    </div>
  );
}

function OutlineCard({ data: { key, name, isChosen } }: NodeProps<OutlineData>): ReactElement {
  return (
    <div className={`map-outline ${isChosen ? 'chosen' : ''}`}>
      <div data-key={key} role="button" tabIndex={0} aria-label={`Cluster ${name}`} aria-pressed={isChosen}>
        {name}
      </div>
    </div>
  );
}

const GRIP_INSET = 16;

function Wire({ data }: EdgeProps<WireData>): ReactElement | null {
  if (!data) return null;
  const { link, curve, classes, hop, isAgainst } = data;
  const path = pathOfCurve(curve);
  const grip = pointOn(curve, Math.max(0.6, 1 - GRIP_INSET / distance(curve.start, curve.end)));
  return (
    <g
      data-key={link.key}
      className={`map-wire map-${link.kind} ${classes}`}
      style={{ '--state': colour(link.statusStyle.colour), '--width': `${link.width}px` } as CSSProperties}
    >
      <title>{link.name}</title>
      <path className="map-reach" d={path} />
      <path className="map-line" d={path} />
      {hop >= 0 && (
        <path
          className="map-trail"
          pathLength={1}
          style={{ animationDelay: `${hop * 0.22}s` }}
          d={isAgainst ? pathOfCurve({ ...curve, start: curve.end, end: curve.start }) : path}
        />
      )}
      {link.label !== '' && <text {...pointOn(curve, 0.5)}>{link.label}</text>}
      {link.kind === 'peerConnection' && (
        <circle className="map-grip nopan" data-grip="rewire" cx={grip.x} cy={grip.y} r={7} />
      )}
    </g>
  );
}

const MemoizedCard = memo(Card);

export const nodeTypes: NodeTypes = {
  node: MemoizedCard,
  cluster: MemoizedCard,
  voipPeer: memo(PeerCard),
  outline: memo(OutlineCard),
};

export const edgeTypes: EdgeTypes = { wire: memo(Wire, (before, after) => before.data === after.data) };
