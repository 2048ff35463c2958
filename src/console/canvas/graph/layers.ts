/** What a link's colour, width and label say in each layer of the map. */
import { Activity, TriangleAlert } from 'lucide-react';
import { keyOf } from '../../../contract/kinds.ts';
import type { WeakPoint } from '../../../contract/safety/impact.ts';
import type { Connection } from '../../../contract/topology/connection.ts';
import type { PeerConnection } from '../../../contract/topology/peer-connection.ts';
import type { Grade, Quality } from '../../../contract/topology/state.ts';
import { counted } from '../../../contract/wording.ts';
import { AVAILABLE, connectionLook, gradeLooks, isNotMonitored, peerConnectionLook } from '../../ui/looks.ts';
import type { Look } from '../../ui/mark.tsx';
import type { Link } from './model.ts';

export const layers = ['state', 'quality', 'traffic', 'weakPoints'] as const;
export type Layer = (typeof layers)[number];

type Carrier = Connection | PeerConnection;
type Style = Pick<Link, 'look' | 'trouble' | 'width' | 'label'>;

const THIN = 1.5;
const WIDEST = 10;
const TOP_ROUTES = 5;

export const IN_SERVICE: Look = { ...AVAILABLE, colour: 'line' };
const NO_WEAK_POINT: Look = { ...IN_SERVICE, word: 'Not a weak point' };
export const BUSY: Look = { icon: Activity, colour: 'accent', word: 'Carries calls' };
export const IDLE: Look = { icon: Activity, colour: 'line', word: 'No calls' };

/** What is not monitored ranks above what is well, so that a cluster or a bundle that holds it does not look well. */
export function troubleOf(look: Look): number {
  if (isNotMonitored(look)) return 1.5;
  const { colour } = look;
  return colour === 'critical' ? 3 : colour === 'minor' ? 2 : colour === 'line' || colour === 'muted' ? 0 : 1;
}

export function qualityInWords({ mos, asr }: Quality): string {
  return [
    mos.measurement !== null && `MOS ${mos.measurement.toFixed(1)}`,
    asr.measurement !== null && `ASR ${Math.round(asr.measurement)}%`,
  ]
    .filter((part) => part !== false)
    .join(' · ');
}

export function qualityOf(carrier: Carrier): (Quality & { readonly result: Grade }) | undefined {
  if (!('directions' in carrier)) return carrier.quality;
  const directions = carrier.directions.map(({ quality }) => quality);
  return directions.find(({ result }) => result === carrier.result) ?? directions[0];
}

function styled(look: Look, label: string, width = THIN): Style {
  return { look, label, width, trouble: troubleOf(look) };
}

function byState(carrier: Carrier): Style {
  const look = 'directions' in carrier ? connectionLook(carrier) : peerConnectionLook(carrier);
  // No label: most links of a new network would have one.
  if (isNotMonitored(look)) return styled({ ...look, colour: 'line' }, '');
  return look === AVAILABLE ? styled(IN_SERVICE, '') : styled(look, look.word);
}

function byQuality(carrier: Carrier): Style {
  const quality = qualityOf(carrier);
  if (!quality || quality.result === 'UNKNOWN')
    return styled({ ...gradeLooks.UNKNOWN, colour: 'line' }, quality ? qualityInWords(quality) : '');
  const look = gradeLooks[quality.result];
  return styled(look, `${look.word} · ${qualityInWords(quality)}`, 2.5);
}

/** Widths are relative to the busiest link, and the few busiest say how many calls they carried. */
function byTraffic(all: readonly Carrier[]): (carrier: Carrier) => Style {
  const counts = all.map(({ recentCalls }) => recentCalls).sort((a, b) => b - a);
  const [most = 0] = counts;
  const leastLabelled = counts[TOP_ROUTES - 1] ?? 0;
  return ({ recentCalls }) => {
    if (recentCalls === 0) return styled(IDLE, '');
    const width = THIN + Math.round((WIDEST - THIN) * Math.sqrt(recentCalls / most) * 2) / 2;
    return styled(BUSY, recentCalls >= leastLabelled ? counted(recentCalls, 'call') : '', width);
  };
}

/** By the key of each thing that is one. */
export type WeakPoints = ReadonlyMap<string, WeakPoint>;

/** It says how many calls would have no route without the thing. */
export function weakLook(point: WeakPoint | undefined): Look | undefined {
  const parts = point && [
    point.calls > 0 && counted(point.calls, 'call'),
    point.savedCalls > 0 && `${point.savedCalls} saved`,
  ];
  return parts && { icon: TriangleAlert, colour: 'critical', word: parts.filter(Boolean).join(', ') };
}

export function stylesIn(
  layer: Layer,
  all: readonly Carrier[],
  weakPoints?: WeakPoints,
): (carrier: Carrier) => Style {
  if (layer === 'weakPoints') {
    return (carrier) => {
      const look = weakLook(
        weakPoints?.get(
          keyOf({ kind: 'directions' in carrier ? 'connection' : 'peerConnection', id: carrier.id }),
        ),
      );
      return look ? styled(look, look.word, 3) : styled(NO_WEAK_POINT, '');
    };
  }
  if (layer === 'traffic') return byTraffic(all);
  return layer === 'quality' ? byQuality : byState;
}
