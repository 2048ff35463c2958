/** A limit on a key figure, past which an alarm is raised. */
import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { name, optionalReference } from '../fields.ts';
import { textFilter } from '../list-query.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { labelled, noted } from '../wire/notes.ts';
import { counted } from '../wording.ts';
import { figureFacts, LEAST_CALLS, type FigureFacts, type FigureName } from './figure-facts.ts';

export const thresholdKind = enumeration({
  peerConnection: { label: 'Peer connection' },
  voipPeer: { label: 'VoIP peer' },
  node: { label: 'Node' },
  network: { label: 'Network' },
});

type ThresholdFigure = FigureName | 'capacity';

/** The key figures, and one that is read at the moment of the check and not over some minutes. */
export const thresholdFacts: Record<ThresholdFigure, FigureFacts> = {
  ...figureFacts,
  capacity: {
    label: 'Capacity in use',
    meaning: 'The calls on it now, as a share of its limit',
    format: figureFacts.asr.format,
    type: 'level',
  },
};

export const thresholdFigure = enumeration(
  Object.fromEntries(
    Object.entries(thresholdFacts).map(([figure, { label }]) => [figure, { label }]),
  ) as Record<ThresholdFigure, { label: string }>,
);

export const thresholdSeverity = enumeration({ CRITICAL: {}, MAJOR: {}, MINOR: {}, WARNING: {} });

const level = z.number().min(0).max(1e9).nullable().default(null);
const calls = z.int().min(0).max(1_000_000);

const fields = {
  name,
  elementKind: noted(thresholdKind.default('peerConnection'), { names: ['kind'], label: 'Of each' }),
  /** The one of these that fits the kind narrows it to one element. */
  peerConnectionId: optionalReference('peerConnection'),
  voipPeerId: optionalReference('voipPeer'),
  nodeId: optionalReference('node'),
  figure: thresholdFigure.default('asr'),
  /** Exactly one of these two is set. */
  above: level,
  below: level,
  /** How far the figure must come back for the alarm to clear. Null is the level itself. */
  clearsAt: level,
  /** The figure is taken over so many minutes, up to now. */
  minutes: z.int().min(1).max(1440).default(15),
  /** For a ratio or a mean. */
  leastCalls: calls.default(LEAST_CALLS),
  leastCallsLastWeek: labelled(calls.default(0), 'Least calls last week'),
  severity: thresholdSeverity.default('MAJOR'),
};

export const thresholds = resource('threshold', {
  item: itemOf('threshold', fields),
  draft: z.object(fields),
  changes: changesTo(fields),
  filters: { ...idFilter, name: textFilter },
});
export type Threshold = z.output<typeof thresholds.item>;

/** The one element that it watches, or null for every one of its kind. The network's id is 0. */
export function watchedIdOf(
  threshold: Pick<Threshold, 'elementKind' | 'peerConnectionId' | 'voipPeerId' | 'nodeId'>,
): number | null {
  return threshold.elementKind === 'network' ? 0 : threshold[`${threshold.elementKind}Id`];
}

export function isPast({ above, below }: Pick<Threshold, 'above' | 'below'>, value: number): boolean {
  return above === null ? value < (below ?? 0) : value > above;
}

/** Such as "ASR below 40% over 15 minutes". */
export function conditionInWords({ figure, above, below, minutes }: Threshold): string {
  const { label, format } = thresholdFacts[figure];
  const period = figure === 'capacity' ? '' : ` over ${counted(minutes, 'minute')}`;
  return `${label} ${above === null ? 'below' : 'above'} ${format(above ?? below ?? 0)}${period}`;
}
