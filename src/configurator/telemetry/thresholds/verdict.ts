import { figureFacts, readingOf, type FigureName } from '../../../contract/statistics/figure-facts.ts';
import type { Figures } from '../../../contract/statistics/figures.ts';
import { isPast, type Threshold } from '../../../contract/statistics/threshold.ts';

/** `keep` leaves an alarm, or its absence, as it is. */
export type Verdict = { readonly is: 'past'; readonly value: number } | { readonly is: 'well' | 'keep' };

/** `callsLastWeek` are the attempts in the same minutes a week ago. */
export function verdictOn(
  threshold: Threshold & { readonly figure: FigureName },
  figures: Figures,
  callsLastWeek: number,
): Verdict {
  const { figure, leastCalls, leastCallsLastWeek } = threshold;
  const { type } = figureFacts[figure];
  const { value } = readingOf(figure, figures, leastCalls);
  // Too few calls prove nothing either way. With none at all, an alarm would stand all night for nothing.
  if (value === null || (type === 'mean' && figures.attempts < leastCalls))
    return { is: figures.attempts === 0 ? 'well' : 'keep' };
  if (isPast(threshold, value) && callsLastWeek < leastCallsLastWeek) return { is: 'keep' };
  return verdictOnValue(threshold, value);
}

export function verdictOnValue(threshold: Threshold, value: number): Verdict {
  const { above, clearsAt } = threshold;
  if (isPast(threshold, value)) return { is: 'past', value };
  const isBack = clearsAt === null || (above === null ? value >= clearsAt : value <= clearsAt);
  return { is: isBack ? 'well' : 'keep' };
}
