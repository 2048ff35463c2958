/** Ctrl+Z and Ctrl+Shift+Z, over the changes that this page has made since it was opened. */
import { useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from 'react';
import { getJournalEntry } from '../../../contract/journal.ts';
import type { Operation } from '../../../contract/operation.ts';
import { undoEntry } from '../../../contract/safety/undo.ts';
import { quoted } from '../../../contract/wording.ts';
import { ApiError } from '../../api/api-error.ts';
import { useCan } from '../../api/capabilities.ts';
import { useEarlierChanges, useWrite } from '../../api/mutations.ts';
import { useReader } from '../../api/queries.ts';
import { useScope } from '../../api/scope.ts';
import { lastOwnEntry } from '../../api/session.ts';
import { useSignal } from '../../api/signal.ts';
import { toast, toastError } from '../../ui/feedback/toasts.tsx';
import { useShortcuts } from '../../ui/shortcuts/use-shortcuts.ts';
import { UndoHistory, type Direction } from './undo-history.ts';

export interface Reversed<Step> {
  /** The change, as it reads after "Undid" or "Redid". */
  readonly name: string;
  /** What would take this back in turn. */
  readonly step: Step;
}

export interface Undo<Step> {
  readonly history: UndoHistory<Step>;
  /** Undefined when there is nothing to undo or redo. */
  readonly undo: (() => void) | undefined;
  readonly redo: (() => void) | undefined;
}

/** A refusal would come again, and would bar the way to the steps behind it. */
function mayWorkLater(error: unknown): boolean {
  return error instanceof ApiError && (error.status === 0 || error.status === 401 || error.status >= 500);
}

/** `reverse` takes a step back. It must refuse if what the step changed has been changed again since. */
export function useUndo<Step>(
  isOffered: boolean,
  reverse: (step: Step) => Promise<Reversed<Step>>,
): Undo<Step> {
  const [history] = useState(() => new UndoHistory<Step>());
  const steps = useSignal(history.steps);
  const earlierChanges = useEarlierChanges();
  // A press that waits its turn must see the page as it is by then.
  const latest = useRef(reverse);
  useLayoutEffect(() => {
    latest.current = reverse;
  });

  async function take(direction: Direction): Promise<void> {
    await earlierChanges();
    const step = history.next(direction);
    if (step === undefined) return;
    try {
      const reversed = await latest.current(step);
      history.taken(direction, step, reversed.step);
      toast(`${direction === 'undo' ? 'Undid' : 'Redid'} ${reversed.name}.`);
    } catch (error) {
      if (!mayWorkLater(error)) history.taken(direction, step);
      throw error;
    }
  }

  const undo = (): void => void history.ask('undo', take).catch(toastError);
  const redo = (): void => void history.ask('redo', take).catch(toastError);
  useShortcuts('Changes', [
    isOffered && { keys: ['Ctrl+Z'], label: 'Undo', run: undo },
    isOffered && { keys: ['Ctrl+Shift+Z', 'Ctrl+Y'], label: 'Redo', run: redo },
  ]);
  return {
    history,
    undo: steps.undo.length > 0 ? undo : undefined,
    redo: steps.redo.length > 0 ? redo : undefined,
  };
}

interface JournalStep {
  /** The entry of the change that the user made. */
  readonly changeId: number;
  /** The entry to undo next: that change, or the last undo or redo of it. */
  readonly entryId: number;
}

function isJournalStep(step: object | undefined): step is JournalStep {
  return step !== undefined && 'entryId' in step;
}

/** Changes that a page records and takes back by itself, in one history with the rest. */
interface OwnSteps<Step> {
  /** What saves them. Its journal entries are not steps. */
  readonly operation: Operation;
  readonly reverse: (step: Step) => Promise<Reversed<Step>>;
}

/** Each journal entry that this tab causes is a step. A redo is the undo of an undo. */
export function useJournalUndo<Step extends object = never>(own?: OwnSteps<Step>): Undo<Step | JournalStep> {
  const { isPlan } = useScope();
  const read = useReader();
  const write = useWrite(undoEntry);
  const askedFor = useRef<number>(undefined);
  const undoing = useUndo<Step | JournalStep>(useCan(undoEntry), async (step) => {
    if (own && !isJournalStep(step)) return own.reverse(step);
    const { changeId, entryId } = step as JournalStep;
    askedFor.current = entryId;
    const { description } = await read(getJournalEntry, { params: { id: changeId } });
    await write.mutateAsync({ params: { id: entryId } });
    return { name: quoted(description), step: { changeId, entryId: lastOwnEntry.get()?.id ?? entryId } };
  });
  const { history } = undoing;
  const onEntry = useEffectEvent(() => {
    const entry = lastOwnEntry.get();
    if (!entry || isPlan || entry.path === own?.operation.path) return;
    const last = history.next('undo');
    if (entry.undoes === undefined) history.record({ changeId: entry.id, entryId: entry.id });
    // The Undo button of a bar on the page has taken the step.
    else if (entry.undoes !== askedFor.current && isJournalStep(last) && entry.undoes === last.entryId)
      history.taken('undo', last, { ...last, entryId: entry.id });
  });
  useEffect(() => lastOwnEntry.subscribe(() => onEntry()), []);
  return undoing;
}
