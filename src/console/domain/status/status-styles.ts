/** The icon, colour and word for each state and type, so that every page shows it alike. */
import {
  Boxes,
  Cable,
  CircleCheck,
  CircleDashed,
  CircleDot,
  CircleHelp,
  CirclePause,
  CircleX,
  Cloud,
  Landmark,
  Layers,
  Lock,
  Phone,
  Router as RouterIcon,
  Server,
  ShieldCheck,
  Signal,
  SignalLow,
  SignalMedium,
  TriangleAlert,
  Wrench,
  type LucideIcon,
} from 'lucide-react';
import { labelOf } from '../../../contract/enumeration.ts';
import { routerState, type Router } from '../../../contract/routers/router.ts';
import type { Connection } from '../../../contract/topology/connection.ts';
import { nodeStatus, type Node, type ProductType } from '../../../contract/topology/node.ts';
import type { PeerConnection } from '../../../contract/topology/peer-connection.ts';
import { grade, operState, type Grade, type OperState } from '../../../contract/topology/state.ts';
import type { PeerType } from '../../../contract/topology/voip-peer.ts';
import { onOrOff } from '../../../contract/wording.ts';
import type { StatusStyle } from '../../ui/display/status-icon.tsx';

export const gradeStyles: Record<Grade, StatusStyle> = {
  GOOD: { icon: Signal, colour: 'good', word: labelOf(grade, 'GOOD') },
  FAIR: { icon: SignalMedium, colour: 'minor', word: labelOf(grade, 'FAIR') },
  BAD: { icon: SignalLow, colour: 'critical', word: labelOf(grade, 'BAD') },
  UNKNOWN: { icon: CircleHelp, colour: 'muted', word: labelOf(grade, 'UNKNOWN') },
};

export const AVAILABLE: StatusStyle = { icon: CircleCheck, colour: 'good', word: 'Available' };
export const LOCKED: StatusStyle = { icon: Lock, colour: 'minor', word: 'Locked' };
export const UNAVAILABLE: StatusStyle = { icon: CircleX, colour: 'critical', word: 'Unavailable' };
export const NOT_MONITORED: StatusStyle = { icon: CircleHelp, colour: 'muted', word: 'Not monitored' };

/** By its word, since the map recolours and copies styles. */
export function isNotMonitored({ word }: StatusStyle): boolean {
  return word === NOT_MONITORED.word;
}

export const NO_LIMIT: StatusStyle = { icon: CircleDashed, colour: 'muted', word: 'No limit' };

/** Nothing is measured that could be good or bad. */
export function isUnjudged(statusStyle: StatusStyle): boolean {
  return isNotMonitored(statusStyle) || statusStyle.word === NO_LIMIT.word;
}

export function switchStyle(isOn: boolean): StatusStyle {
  return { ...(isOn ? AVAILABLE : { icon: CirclePause, colour: 'muted' }), word: onOrOff(isOn) };
}

/** The API calls anything available that is not known to be down. Green is kept for what was measured. */
function availableStyle(isMonitored: boolean): StatusStyle {
  return isMonitored ? AVAILABLE : NOT_MONITORED;
}

/** An element, with the maintenance window that it is in now. */
export type Marked<Item> = Item & { readonly window?: { readonly lock: boolean } };

/** They differ only by icon, since no longer words fit a node's card on the map. */
const IN_MAINTENANCE: StatusStyle = { icon: Wrench, colour: 'minor', word: 'In maintenance' };
const LOCKED_FOR_MAINTENANCE: StatusStyle = { ...IN_MAINTENANCE, icon: Lock };
const DOWN_IN_MAINTENANCE: StatusStyle = { ...IN_MAINTENANCE, icon: CircleX };

export function isInMaintenance({ word }: StatusStyle): boolean {
  return word === IN_MAINTENANCE.word;
}

function maintenanceStyle(isLocked: boolean, isUp: boolean): StatusStyle {
  if (isLocked) return LOCKED_FOR_MAINTENANCE;
  return isUp ? IN_MAINTENANCE : DOWN_IN_MAINTENANCE;
}

export function nodeStyle({
  adminState,
  operState: { status },
  isMonitored,
  window,
}: Marked<Node>): StatusStyle {
  if (window) return maintenanceStyle(window.lock || adminState === 'LOCKED', status === 'AVAILABLE');
  if (adminState === 'LOCKED') return LOCKED;
  return status === 'AVAILABLE'
    ? availableStyle(isMonitored)
    : { ...UNAVAILABLE, word: labelOf(nodeStatus, status) };
}

export function operStateStyle(state: OperState, isMonitored = true): StatusStyle {
  return state === 'AVAILABLE'
    ? availableStyle(isMonitored)
    : { ...UNAVAILABLE, word: labelOf(operState, state) };
}

export function connectionStyle({ adminState, directions, isMonitored }: Connection): StatusStyle {
  if (adminState === 'LOCKED') return LOCKED;
  return operStateStyle(
    directions.find((direction) => direction.operState !== 'AVAILABLE')?.operState ?? 'AVAILABLE',
    isMonitored,
  );
}

export function peerConnectionStyle({
  adminState,
  operState: state,
  isMonitored,
  window,
}: Marked<PeerConnection>): StatusStyle {
  if (window) return maintenanceStyle(window.lock || adminState === 'LOCKED', state === 'AVAILABLE');
  if (adminState === 'LOCKED') return LOCKED;
  if (adminState === 'UNLOCKED' || state !== 'AVAILABLE') return operStateStyle(state, isMonitored);
  return { ...LOCKED, word: adminState === 'LOCKED_INCOMING' ? 'Incoming locked' : 'Outgoing locked' };
}

const UNCONNECTED: StatusStyle = { icon: CircleHelp, colour: 'muted', word: 'Not connected' };

/** A VoIP peer has the status of the best of its peer connections. */
export function voipPeerStyle(peerConnections: readonly PeerConnection[]): StatusStyle {
  const statusStyles = peerConnections.map(peerConnectionStyle);
  return (
    [AVAILABLE, NOT_MONITORED, IN_MAINTENANCE].find((best) => statusStyles.includes(best)) ??
    statusStyles[0] ??
    UNCONNECTED
  );
}

export const nodeIcons: Record<ProductType, LucideIcon> = {
  SBC: ShieldCheck,
  GW: RouterIcon,
  HYBRID: Layers,
  THIRD_PARTY: Server,
  UNDEFINED: RouterIcon,
};

export const peerIcons: Record<PeerType, LucideIcon> = {
  SIP_TRUNK: Cloud,
  PSTN: Landmark,
  IP_PBX: Boxes,
  PBX: Cable,
  IP_PHONES: Phone,
  NA: CircleDot,
};

const OUT_OF_DATE: StatusStyle = { icon: TriangleAlert, colour: 'major', word: '' };

export function routerStyle({ adminState, state }: Router): StatusStyle {
  if (state === 'UNAVAILABLE') return UNAVAILABLE;
  if (adminState === 'LOCKED') return LOCKED;
  return state === 'AVAILABLE' ? AVAILABLE : { ...OUT_OF_DATE, word: labelOf(routerState, state) };
}
