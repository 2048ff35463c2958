/** What the dashboard puts first. */
import { byId, idsOf } from '../../../contract/collections.ts';
import type { ElementFigures, Figures } from '../../../contract/statistics/figures.ts';
import {
  LEAST_CALLS,
  POOR_MOS,
  POOR_NER,
  readingOf,
  type FigureName,
} from '../../domain/figures/figure-facts.ts';

export const MOST_ROWS = 5;

export const RECENT_MS = 10 * 60_000;
const LEAST_LOST = 3;

/** The calls that did not reach the called party. Without an NER, only the routers' refusals are known. */
export function lostOf({ completed, failed, ner }: Figures): number {
  return ner === null ? failed : Math.round(completed * (1 - ner / 100));
}

/** Calls whose end is not known count as not lost. */
export function isFailing(figures: Figures): boolean {
  return lostOf(figures) >= LEAST_LOST && 2 * lostOf(figures) >= figures.attempts;
}

/** The interval from which lost calls outnumber the others by most. A stray failure before it does not move it. */
export function startOfFailure(points: readonly Figures[]): number | undefined {
  let start: number | undefined;
  let surplus = 0;
  let most = 0;
  for (const [index, point] of [...points.entries()].reverse()) {
    // A lost call counts double, so that a destination which loses every second call has a start too.
    surplus += 3 * lostOf(point) - point.attempts;
    if (surplus > most) [start, most] = [index, surplus];
  }
  return start;
}

/** Those that are failing now, and then those that lost the most calls in the period. */
export function failingDestinations(
  period: readonly ElementFigures[],
  recent: readonly ElementFigures[],
): ElementFigures[] {
  const byLost = (all: readonly ElementFigures[]): ElementFigures[] =>
    all.filter((one) => lostOf(one) > 0).sort((a, b) => lostOf(b) - lostOf(a));
  const failing = byLost(recent.filter(isFailing));
  const ofPeriod = byId(period);
  const rest = byLost(period).filter(({ id }) => !idsOf(failing).includes(id));
  return [...failing.map((one) => ofPeriod.get(one.id) ?? one), ...rest].slice(0, MOST_ROWS);
}

export interface TrunkStanding {
  readonly state: 'down' | 'locked' | undefined;
  readonly figures: Figures | undefined;
}

/** Those that are down or locked, or sound poor, and then those that answer least. Each sort keeps a place. */
export function worstTrunks<Trunk extends TrunkStanding>(trunks: readonly Trunk[]): Trunk[] {
  const valueOf = (name: FigureName, { figures }: Trunk): number | null =>
    figures && figures.completed >= LEAST_CALLS ? readingOf(name, figures).value : null;
  const lowest = (name: FigureName, below = Infinity): Trunk[] =>
    trunks
      .filter((one) => (valueOf(name, one) ?? below) < below)
      .sort((a, b) => (valueOf(name, a) ?? 0) - (valueOf(name, b) ?? 0));
  const busiest = trunks.toSorted((a, b) => (b.figures?.attempts ?? 0) - (a.figures?.attempts ?? 0));
  const outOfUse = ['down', 'locked'].flatMap((state) => busiest.filter((one) => one.state === state));
  const byAsr = lowest('asr');
  const byNer = lowest('ner', POOR_NER);
  const byMos = lowest('mos', POOR_MOS);
  const first = [...outOfUse.slice(0, 2), ...[byAsr, byNer, byMos].flatMap((some) => some.slice(0, 1))];
  const all = [...outOfUse, ...byAsr.slice(0, 1), ...byNer, ...byMos, ...byAsr];
  const chosen = [...new Set([...first, ...all])].slice(0, MOST_ROWS);
  return [...new Set(all)].filter((one) => chosen.includes(one));
}
