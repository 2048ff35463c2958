/** The icon, colour and word for each state and type, so that every page shows it alike. */
import {
  Boxes,
  Cable,
  CircleCheck,
  CircleDot,
  CircleHelp,
  CirclePause,
  CircleX,
  Cloud,
  Info,
  Landmark,
  Layers,
  Lock,
  OctagonAlert,
  Phone,
  Router as RouterIcon,
  Server,
  ShieldCheck,
  Signal,
  SignalLow,
  SignalMedium,
  SquareChevronUp,
  TriangleAlert,
  type LucideIcon,
} from 'lucide-react';
import { severity, type Severity } from '../../contract/alarms/classification.ts';
import { labelOf } from '../../contract/enumeration.ts';
import { routerState, type Router } from '../../contract/routers/router.ts';
import type { Connection } from '../../contract/topology/connection.ts';
import { nodeStatus, type Node, type ProductType } from '../../contract/topology/node.ts';
import type { PeerConnection } from '../../contract/topology/peer-connection.ts';
import { grade, operState, type Grade, type OperState } from '../../contract/topology/state.ts';
import type { PeerType } from '../../contract/topology/voip-peer.ts';
import { onOrOff } from '../../contract/wording.ts';
import type { Look } from './mark.tsx';
import type { Colour } from './tokens.ts';

const ofSeverity = (name: Severity, icon: LucideIcon, colour: Colour): Look => ({
  icon,
  colour,
  word: labelOf(severity, name),
});

export const severityLooks: Record<Severity, Look> = {
  CRITICAL: ofSeverity('CRITICAL', OctagonAlert, 'critical'),
  MAJOR: ofSeverity('MAJOR', TriangleAlert, 'major'),
  MINOR: ofSeverity('MINOR', SquareChevronUp, 'minor'),
  WARNING: ofSeverity('WARNING', Info, 'info'),
  INDETERMINATE: ofSeverity('INDETERMINATE', CircleHelp, 'muted'),
  CLEARED: ofSeverity('CLEARED', CircleCheck, 'good'),
};

export const gradeLooks: Record<Grade, Look> = {
  GOOD: { icon: Signal, colour: 'good', word: labelOf(grade, 'GOOD') },
  FAIR: { icon: SignalMedium, colour: 'minor', word: labelOf(grade, 'FAIR') },
  BAD: { icon: SignalLow, colour: 'critical', word: labelOf(grade, 'BAD') },
  UNKNOWN: { icon: CircleHelp, colour: 'muted', word: labelOf(grade, 'UNKNOWN') },
};

export const AVAILABLE: Look = { icon: CircleCheck, colour: 'good', word: 'Available' };
export const LOCKED: Look = { icon: Lock, colour: 'minor', word: 'Locked' };
export const UNAVAILABLE: Look = { icon: CircleX, colour: 'critical', word: 'Unavailable' };
export const NOT_MONITORED: Look = { icon: CircleHelp, colour: 'muted', word: 'Not monitored' };

/** By its word, since the map recolours and copies looks. */
export function isNotMonitored({ word }: Look): boolean {
  return word === NOT_MONITORED.word;
}

export function switchLook(isOn: boolean): Look {
  return { ...(isOn ? AVAILABLE : { icon: CirclePause, colour: 'muted' }), word: onOrOff(isOn) };
}

/** The API calls anything available that is not known to be down. Green is kept for what was measured. */
function wellLook(isMonitored: boolean): Look {
  return isMonitored ? AVAILABLE : NOT_MONITORED;
}

export function nodeLook({ adminState, operState: { status }, isMonitored }: Node): Look {
  if (adminState === 'LOCKED') return LOCKED;
  return status === 'AVAILABLE'
    ? wellLook(isMonitored)
    : { ...UNAVAILABLE, word: labelOf(nodeStatus, status) };
}

export function operLook(state: OperState, isMonitored = true): Look {
  return state === 'AVAILABLE' ? wellLook(isMonitored) : { ...UNAVAILABLE, word: labelOf(operState, state) };
}

export function connectionLook({ adminState, directions, isMonitored }: Connection): Look {
  if (adminState === 'LOCKED') return LOCKED;
  return operLook(
    directions.find((direction) => direction.operState !== 'AVAILABLE')?.operState ?? 'AVAILABLE',
    isMonitored,
  );
}

export function peerConnectionLook({ adminState, operState: state, isMonitored }: PeerConnection): Look {
  if (adminState === 'LOCKED') return LOCKED;
  if (adminState === 'UNLOCKED' || state !== 'AVAILABLE') return operLook(state, isMonitored);
  return { ...LOCKED, word: adminState === 'LOCKED_INCOMING' ? 'Incoming locked' : 'Outgoing locked' };
}

const UNCONNECTED: Look = { icon: CircleHelp, colour: 'muted', word: 'Not connected' };

/** A VoIP peer is as well as the best of its peer connections. */
export function voipPeerLook(peerConnections: readonly PeerConnection[]): Look {
  const looks = peerConnections.map(peerConnectionLook);
  return [AVAILABLE, NOT_MONITORED].find((best) => looks.includes(best)) ?? looks[0] ?? UNCONNECTED;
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

const OUT_OF_DATE: Look = { icon: TriangleAlert, colour: 'major', word: '' };

export function routerLook({ adminState, state }: Router): Look {
  if (state === 'UNAVAILABLE') return UNAVAILABLE;
  if (adminState === 'LOCKED') return LOCKED;
  return state === 'AVAILABLE' ? AVAILABLE : { ...OUT_OF_DATE, word: labelOf(routerState, state) };
}
