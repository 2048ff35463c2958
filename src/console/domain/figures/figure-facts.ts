import { figureFacts, readingOf, type FigureName } from '../../../contract/statistics/figure-facts.ts';
import type { ElementFigures, Figures, FigureSeries } from '../../../contract/statistics/figures.ts';

/** Key figures as the console compares and charts them. */

export * from '../../../contract/statistics/figure-facts.ts';

type Totals = Figures & Partial<Pick<ElementFigures, 'seconds'>>;

/** In points for a ratio, and in percent for the rest. Null where either figure is not known. */
export function changeOf(name: FigureName, figures: Totals, before: Totals | undefined): number | null {
  const { value } = readingOf(name, figures);
  const whole = before && readingOf(name, before).value;
  if (value === null || !whole) return null;
  // Last week is kept in longer intervals, so its period may have been widened more.
  const share = figures.seconds && before.seconds ? figures.seconds / before.seconds : 1;
  const earlier = figureFacts[name].type === 'sum' ? whole * share : whole;
  return figureFacts[name].type === 'ratio' ? value - earlier : (100 * (value - earlier)) / earlier;
}

/** The figures, with only the failures of one SIP code counted as failed. */
export function failedWith(code: number, figures: Figures): Figures {
  return { ...figures, failed: figures.failures.find(({ sipCode }) => sipCode === code)?.count ?? 0 };
}

export function readingInWords(name: FigureName, figures: Figures): string {
  const reading = readingOf(name, figures);
  return reading.value === null ? reading.why : figureFacts[name].format(reading.value);
}

/** So many calls make a steady point of a ratio or a mean. */
const STEADY_CALLS = 30;
const MOST_NEIGHBOURS = 4;

/** A value of few calls is averaged with its neighbours on both sides, or the line would jump between 0 and 100%. */
export function pooled(values: readonly (number | null)[], calls: readonly number[]): (number | null)[] {
  const isKnown = (value: number | null): boolean => value !== null;
  return values.map((own, index) => {
    const sides = [
      values.slice(Math.max(0, index - MOST_NEIGHBOURS), index),
      values.slice(index + 1, index + 1 + MOST_NEIGHBOURS),
    ];
    if (own === null && !sides.every((side) => side.some(isKnown))) return null;
    let sum = 0;
    let count = 0;
    for (let reach = 0; reach <= MOST_NEIGHBOURS && count < STEADY_CALLS; reach++) {
      for (const at of new Set([index - reach, index + reach])) {
        const value = values[at] ?? null;
        if (value === null) continue;
        sum += value * (calls[at] ?? 0);
        count += calls[at] ?? 0;
      }
    }
    return count > 0 ? sum / count : own;
  });
}

/** The interval that is still filling is left out of a sum that has earlier values, or every line would end in a fall. */
export function withoutFilling(values: readonly (number | null)[], filling: number): (number | null)[] {
  const isCut = values.slice(0, filling).some(Boolean);
  return values.map((value, index) => (isCut && index >= filling ? null : value));
}

/** A chart's values. */
export function valuesOf(
  name: FigureName,
  { start, intervalSeconds }: FigureSeries,
  points: readonly Figures[],
  now: number,
): (number | null)[] {
  const finished = Math.floor((now - Date.parse(start)) / 1000 / intervalSeconds);
  const values = points.map((point, index) => (index > finished ? null : readingOf(name, point, 1).value));
  if (['ratio', 'mean'].includes(figureFacts[name].type)) {
    const weights = points.map(({ completed, answered }) =>
      figureFacts[name].type === 'ratio' ? completed : answered || 1,
    );
    return pooled(values, weights);
  }
  return figureFacts[name].type === 'sum' ? withoutFilling(values, finished) : values;
}
