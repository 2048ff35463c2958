/** The calls that are still up on what a window has locked. */
import { CircleCheck, CircleHelp, PhoneCall } from 'lucide-react';
import type { ElementFigures } from '../../../contract/statistics/figures.ts';
import { counted } from '../../../contract/wording.ts';
import type { StatusStyle } from '../../ui/display/status-icon.tsx';
import { endsAreReported } from '../figures/figure-facts.ts';
import type { TimedWindow } from './window-state.ts';

/** Why more calls may be up than are counted, the least known first: most ends are not reported; some are not; no call was recorded. */
const doubts = ['unreported', 'incomplete', 'unseen'] as const;
type Knowledge = (typeof doubts)[number] | 'known';

const doubtsInWords = {
  unreported: 'Ends not reported',
  incomplete: 'None known to be up',
  unseen: 'No calls seen',
};

export interface Drain {
  readonly callsUp: number;
  readonly knowledge: Knowledge;
}

/** `directions` holds an element's figures for each direction that it has. Each counts all the calls that are up. */
export function drainOf(directions: readonly ElementFigures[]): Drain {
  const used = directions.filter(({ attempts }) => attempts > 0);
  const callsUp = Math.max(0, ...directions.map(({ active }) => active));
  if (!used.every(endsAreReported)) return { callsUp, knowledge: 'unreported' };
  if (used.some(({ attempts, completed }) => completed < attempts))
    return { callsUp, knowledge: 'incomplete' };
  return { callsUp, knowledge: used.length + callsUp > 0 ? 'known' : 'unseen' };
}

export function drainStyle({ callsUp, knowledge }: Drain): StatusStyle {
  const calls = `${counted(callsUp, 'call')} up`;
  if (callsUp > 0)
    return { icon: PhoneCall, colour: 'minor', word: knowledge === 'known' ? calls : `At least ${calls}` };
  if (knowledge === 'known') return { icon: CircleCheck, colour: 'good', word: 'Drained' };
  return { icon: CircleHelp, colour: 'muted', word: doubtsInWords[knowledge] };
}

/** A call can pass several of the elements, so their counts cannot be added. */
export function drainOfAll(drains: readonly Drain[]): Drain {
  const busy = drains.map(({ callsUp }) => callsUp).filter((count) => count > 0);
  const doubt = doubts.find((one) => drains.some(({ knowledge }) => knowledge === one));
  return { callsUp: Math.max(0, ...busy), knowledge: doubt ?? (busy.length > 1 ? 'incomplete' : 'known') };
}

export function isDraining({ lock, state }: TimedWindow): boolean {
  return lock && state === 'underWay';
}
