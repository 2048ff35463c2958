/** How each key figure is named, written and judged, wherever it is shown. */
import type { Figures } from './figures.ts';

export const figureNames = [
  'attempts',
  'asr',
  'ner',
  'acd',
  'minutes',
  'pdd',
  'mos',
  'peak',
  'failed',
] as const;
export type FigureName = (typeof figureNames)[number];

export interface FigureFacts {
  readonly label: string;
  readonly meaning: string;
  readonly format: (value: number) => string;
  /** A sum grows with its interval. A ratio needs enough calls. */
  readonly type: 'sum' | 'ratio' | 'mean' | 'level';
  readonly better?: 'higher' | 'lower';
  /** The top of its scale. */
  readonly most?: number;
}

export const wholeNumber = (value: number): string => Math.round(value).toLocaleString('en');
const percent = (value: number): string => `${Number(value.toFixed(1))}%`;

function minutesAndSeconds(value: number): string {
  const seconds = Math.round(value);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}

export const figureFacts: Record<FigureName, FigureFacts> = {
  attempts: {
    label: 'Attempts',
    meaning: 'Calls that were tried, answered or not',
    format: wholeNumber,
    type: 'sum',
  },
  asr: {
    label: 'ASR',
    meaning: 'Answer-seizure ratio: the share that was answered',
    format: percent,
    type: 'ratio',
    better: 'higher',
    most: 100,
  },
  ner: {
    label: 'NER',
    meaning: 'Network effectiveness ratio: the share that reached the called party, answered or not',
    format: percent,
    type: 'ratio',
    better: 'higher',
    most: 100,
  },
  acd: {
    label: 'ACD',
    meaning: 'Average call duration, in minutes and seconds',
    format: minutesAndSeconds,
    type: 'mean',
  },
  minutes: {
    label: 'Minutes',
    meaning: 'Talk time of the calls that have ended',
    format: wholeNumber,
    type: 'sum',
  },
  pdd: {
    label: 'PDD',
    meaning: 'Post-dial delay: the time until it rings',
    format: (value) => `${value.toFixed(1)} s`,
    type: 'mean',
    better: 'lower',
  },
  mos: {
    label: 'MOS',
    meaning: 'Mean opinion score: voice quality from 1 to 5',
    format: (value) => value.toFixed(1),
    type: 'mean',
    better: 'higher',
    most: 5,
  },
  peak: {
    label: 'Peak calls',
    meaning: 'The most calls that were up at once',
    format: wholeNumber,
    type: 'level',
  },
  failed: {
    label: 'Failed',
    meaning: 'Attempts that were not answered',
    format: wholeNumber,
    type: 'sum',
    better: 'lower',
  },
};

/** A ratio of fewer calls than this says little. */
export const LEAST_CALLS = 10;

export const POOR_MOS = 3.5;
export const POOR_NER = 90;

export type Reading = { readonly value: number } | { readonly value: null; readonly why: string };

export function endsAreReported({ attempts, completed }: Pick<Figures, 'attempts' | 'completed'>): boolean {
  return 2 * completed >= attempts;
}

/** The figure, or why there is none to trust. It is never 0 or 100% for want of calls. */
export function readingOf<Name extends FigureName>(
  name: Name,
  figures: Pick<Figures, Name | 'attempts' | 'completed' | 'answered'>,
  leastCalls = LEAST_CALLS,
): Reading {
  const value: number | null = figures[name];
  const { type } = figureFacts[name];
  const none = (why: string): Reading => ({ value: null, why });
  if (name === 'attempts') return { value: figures.attempts };
  if (figures.attempts === 0)
    return type === 'sum' || type === 'level' ? { value: value ?? 0 } : none('No calls');
  if (!endsAreReported(figures) && (type === 'ratio' || !value)) return none('Ends not reported');
  if (value === null)
    return none(figures.answered === 0 && name !== 'pdd' ? 'None answered' : 'Not reported');
  return type === 'ratio' && figures.completed < leastCalls ? none('Too few calls') : { value };
}
