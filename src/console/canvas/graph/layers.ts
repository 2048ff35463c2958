/** What a link's colour, width and label say in each layer of the map. */
import { Activity, TriangleAlert } from 'lucide-react';
import { keyOf } from '../../../contract/kinds.ts';
import type { ElementLoad } from '../../../contract/limits/load.ts';
import { gradeBy, type Thresholds } from '../../../contract/routing/settings.ts';
import type { WeakPoint } from '../../../contract/safety/impact.ts';
import type { Connection } from '../../../contract/topology/connection.ts';
import type { PeerConnection } from '../../../contract/topology/peer-connection.ts';
import type { Grade, Quality } from '../../../contract/topology/state.ts';
import { counted } from '../../../contract/wording.ts';
import { callsInWords, HAS_ROOM, loadStyle } from '../../domain/capacity/load-styles.ts';
import { figureFacts, wholeNumber, type Reading } from '../../domain/figures/figure-facts.ts';
import {
  AVAILABLE,
  connectionStyle,
  gradeStyles,
  isNotMonitored,
  NO_LIMIT,
  peerConnectionStyle,
} from '../../domain/status/status-styles.ts';
import type { StatusStyle } from '../../ui/display/status-icon.tsx';
import type { Link } from './model.ts';

export const layers = [
  'state',
  'traffic',
  'callsUp',
  'capacity',
  'asr',
  'mos',
  'quality',
  'weakPoints',
] as const;
export type Layer = (typeof layers)[number];

type Carrier = Connection | PeerConnection;
type Style = Pick<Link, 'statusStyle' | 'urgency' | 'width' | 'label' | 'isUnknown'>;

const THIN = 1.5;
const WIDEST = 10;
const TOP_ROUTES = 5;
const NO_FIGURE: Reading = { value: null, why: 'No figure' };

export const IN_SERVICE: StatusStyle = { ...AVAILABLE, colour: 'line' };
const NO_WEAK_POINT: StatusStyle = { ...IN_SERVICE, word: 'Not a weak point' };
export const BUSY: StatusStyle = { icon: Activity, colour: 'accent', word: 'Carries calls' };
export const IDLE: StatusStyle = { icon: Activity, colour: 'line', word: 'No calls' };

/** What a layer of key figures shows. */
export interface LinkFigures {
  /** By the key of each link. One that is missing has no figure. */
  readonly readings: ReadonlyMap<string, Reading>;
  /** For ASR and MOS: below the lower is bad, and below the upper is fair. */
  readonly thresholds?: Thresholds | undefined;
  /** For capacity: by the key of each element or link that has a limit. */
  readonly loads?: ReadonlyMap<string, ElementLoad>;
}

/** What is not monitored ranks above what is available, so that a cluster or a bundle that holds it does not show as available. */
export function urgencyOf(statusStyle: StatusStyle): number {
  if (isNotMonitored(statusStyle)) return 1.5;
  const { colour } = statusStyle;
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

function styled(statusStyle: StatusStyle, label: string, width = THIN): Style {
  return {
    statusStyle,
    label,
    width,
    urgency: urgencyOf(statusStyle),
    isUnknown: isNotMonitored(statusStyle),
  };
}

function withoutFigure(why: string): Style {
  return { ...styled({ ...gradeStyles.UNKNOWN, colour: 'line', word: why }, ''), isUnknown: true };
}

function keyOfCarrier(carrier: Carrier): string {
  return keyOf({ kind: 'directions' in carrier ? 'connection' : 'peerConnection', id: carrier.id });
}

function byState(carrier: Carrier): Style {
  const statusStyle = 'directions' in carrier ? connectionStyle(carrier) : peerConnectionStyle(carrier);
  // No label: most links of a new network would have one.
  if (isNotMonitored(statusStyle)) return styled({ ...statusStyle, colour: 'line' }, '');
  return statusStyle === AVAILABLE ? styled(IN_SERVICE, '') : styled(statusStyle, statusStyle.word);
}

function byQuality(carrier: Carrier): Style {
  const quality = qualityOf(carrier);
  if (!quality || quality.result === 'UNKNOWN')
    return styled({ ...gradeStyles.UNKNOWN, colour: 'line' }, quality ? qualityInWords(quality) : '');
  const statusStyle = gradeStyles[quality.result];
  return styled(statusStyle, `${statusStyle.word} · ${qualityInWords(quality)}`, 2.5);
}

/** Widths are relative to the busiest link, and the few busiest say how many calls they carried. */
function byCount(
  all: readonly Carrier[],
  readingFor: (carrier: Carrier) => Reading,
  inWords: (count: number) => string,
): (carrier: Carrier) => Style {
  const counts = all.map((carrier) => readingFor(carrier).value ?? 0).sort((a, b) => b - a);
  const [most = 0] = counts;
  const leastLabelled = counts[TOP_ROUTES - 1] ?? 0;
  return (carrier) => {
    const reading = readingFor(carrier);
    if (reading.value === null) return withoutFigure(reading.why);
    const count = reading.value;
    if (count === 0) return styled(IDLE, '');
    const width = THIN + Math.round((WIDEST - THIN) * Math.sqrt(count / most) * 2) / 2;
    return styled(BUSY, count >= leastLabelled ? inWords(count) : '', width);
  };
}

function byGrade(name: 'asr' | 'mos', reading: Reading, thresholds: Thresholds | undefined): Style {
  if (reading.value === null) return withoutFigure(reading.why);
  const statusStyle = gradeStyles[thresholds ? gradeBy(thresholds, reading.value) : 'UNKNOWN'];
  return styled(statusStyle, figureFacts[name].format(reading.value), 3);
}

/** A card has room for a few words only, so one that has room gives its calls instead. */
export function capacityStyle(load: ElementLoad | undefined): StatusStyle {
  if (!load) return NO_LIMIT;
  const statusStyle = loadStyle(load);
  return statusStyle === HAS_ROOM && load.maxCalls !== null
    ? { ...statusStyle, word: callsInWords(load) }
    : statusStyle;
}

function byCapacity(load: ElementLoad | undefined): Style {
  if (!load) return withoutFigure(NO_LIMIT.word);
  const statusStyle = capacityStyle(load);
  const needsCalls = statusStyle.colour !== 'good' && load.maxCalls !== null;
  return styled(
    statusStyle,
    needsCalls ? `${statusStyle.word} · ${callsInWords(load)}` : statusStyle.word,
    3,
  );
}

/** By the key of each element or link that is a weak point. */
export type WeakPoints = ReadonlyMap<string, WeakPoint>;

/** It says how many calls would have no route without the element or link. */
export function weakPointStyle(point: WeakPoint | undefined): StatusStyle | undefined {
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
  figures?: LinkFigures,
): (carrier: Carrier) => Style {
  if (layer === 'weakPoints') {
    return (carrier) => {
      const statusStyle = weakPointStyle(weakPoints?.get(keyOfCarrier(carrier)));
      return statusStyle ? styled(statusStyle, statusStyle.word, 3) : styled(NO_WEAK_POINT, '');
    };
  }
  if (layer === 'capacity') return (carrier) => byCapacity(figures?.loads?.get(keyOfCarrier(carrier)));
  const readingFor = (carrier: Carrier): Reading =>
    figures
      ? (figures.readings.get(keyOfCarrier(carrier)) ?? NO_FIGURE)
      : layer === 'traffic'
        ? { value: carrier.recentCalls }
        : NO_FIGURE;
  if (layer === 'traffic' || layer === 'callsUp')
    return byCount(all, readingFor, (count) =>
      layer === 'traffic' ? counted(count, 'call') : `${wholeNumber(count)} up`,
    );
  if (layer === 'asr' || layer === 'mos')
    return (carrier) => byGrade(layer, readingFor(carrier), figures?.thresholds);
  return layer === 'quality' ? byQuality : byState;
}
