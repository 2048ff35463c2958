import {
  Box,
  Button,
  Dialog,
  DialogActions,
  DialogContent,
  DialogTitle,
  LinearProgress,
  Stack,
} from '@mui/material';
import { CircleCheck, CircleX } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { keyOf, nounOf, type NamedReference } from '../../../contract/kinds.ts';
import { counted, listed, titled } from '../../../contract/wording.ts';
import { useBulk, type BulkStep, type Outcome, type Progress } from '../../api/bulk.ts';
import { CloseFooter } from '../../ui/feedback/close-footer.tsx';
import { ConfirmDialog } from '../../ui/feedback/confirm-dialog.tsx';
import { Reason, reasonOf } from '../../ui/feedback/reason.tsx';
import { toast, toastError } from '../../ui/feedback/toasts.tsx';
import { Muted } from '../../ui/layout/panel.tsx';
import { colour } from '../../ui/tokens.ts';
import { ImpactOfSteps, stepsFor } from '../impact/use-impact-gate.tsx';

/** "node “Leeds”", "3 nodes", or "5 items" of mixed kinds. */
export function itemsInWords(items: readonly NamedReference[]): string {
  const [first] = items;
  if (first && items.length === 1) return titled(first);
  return counted(
    items.length,
    first && items.every(({ kind }) => kind === first.kind) ? nounOf(first.kind) : 'item',
  );
}

export interface BulkDialogs {
  /** `done` is the verb for the result, such as "Locked". */
  readonly run: (done: string, steps: readonly BulkStep[]) => void;
  /** The same, for a dialog that shows a single item's refusal itself. */
  readonly carryOut: (done: string, steps: readonly BulkStep[]) => Promise<void>;
  /** Asks first. `warning` says what else would go. */
  readonly remove: (steps: readonly BulkStep[], warning?: string) => void;
  /** For steps that depend on each other. It rejects with the first refusal. */
  readonly allOrNone: (steps: readonly BulkStep[]) => Promise<unknown>;
  readonly dialog: ReactElement;
}

/** Does something to one item or many. If any is refused, every item's result is shown. */
export function useBulkDialogs(): BulkDialogs {
  const bulk = useBulk();
  const [dialog, show] = useState<ReactElement>();
  const close = (): void => show(undefined);

  async function carryOut(done: string, steps: readonly BulkStep[]): Promise<void> {
    const outcomes = await bulk.send({ steps });
    const refusal = outcomes.find((outcome) => outcome.refusal)?.refusal;
    if (refusal && outcomes.length === 1) throw refusal;
    show(refusal && <Results done={done} outcomes={outcomes} onClose={close} />);
    if (!refusal) toast(`${done} ${itemsInWords(outcomes.map(({ item }) => item))}.`);
  }

  function remove(
    steps: readonly BulkStep[],
    warning = 'What is still in use stays, and you are told why.',
  ): void {
    const items = steps.flatMap((step) => step.items);
    const previewed = stepsFor(items);
    show(
      <ConfirmDialog
        isWide={previewed.length > 0}
        title={`Delete ${itemsInWords(items)}?`}
        confirm="Delete"
        isDangerous
        onConfirm={() => carryOut('Deleted', steps)}
        onClose={close}
      >
        {items.length > 1 && (
          <Box sx={{ mb: 1, color: 'text.primary' }}>
            {listed(
              items.map(({ name }) => name),
              'and',
              8,
            )}
          </Box>
        )}
        {warning}
        <ImpactOfSteps steps={previewed} />
      </ConfirmDialog>,
    );
  }

  return {
    remove,
    carryOut,
    run: (done, steps) => void carryOut(done, steps).catch(toastError),
    allOrNone: (steps) => bulk.send({ steps, isAllOrNone: true }),
    dialog: (
      <>
        {dialog}
        {bulk.progress && <ProgressDialog {...bulk.progress} />}
      </>
    ),
  };
}

function ProgressDialog({ done, total, stop }: Progress): ReactElement {
  return (
    <Dialog open>
      <DialogTitle>
        {done.toLocaleString('en')} of {total.toLocaleString('en')} done
      </DialogTitle>
      <DialogContent sx={{ color: 'text.secondary' }}>
        These changes are sent one at a time. If you stop, those that are done stay.
        <LinearProgress
          variant="determinate"
          value={(100 * done) / total}
          aria-label="Progress"
          sx={{ mt: 2 }}
        />
      </DialogContent>
      <DialogActions>
        <Button variant="outlined" onClick={stop}>
          Stop
        </Button>
      </DialogActions>
    </Dialog>
  );
}

/** The refused come first, and the rest fill the list up to this. */
const MOST_RESULTS_LISTED = 200;

function Results({
  done,
  outcomes,
  onClose,
}: {
  readonly done: string;
  readonly outcomes: readonly Outcome[];
  readonly onClose: () => void;
}): ReactElement {
  const refused = outcomes.filter(({ refusal }) => refusal);
  return (
    <Dialog open maxWidth="sm" onClose={onClose}>
      <DialogTitle>
        {done} {outcomes.length - refused.length} of {outcomes.length}
      </DialogTitle>
      <DialogContent tabIndex={0}>
        <Stack component="ul" sx={{ gap: 1.25, m: 0, p: 0, fontSize: 13 }}>
          {[...refused, ...outcomes.filter(({ refusal }) => !refusal)]
            .slice(0, MOST_RESULTS_LISTED)
            .map(({ item, refusal }) => (
              <Box component="li" key={keyOf(item)} sx={{ display: 'flex', gap: 1, '& > svg': { mt: 0.25 } }}>
                {refusal ? <CircleX color={colour('critical')} /> : <CircleCheck color={colour('good')} />}
                <div>
                  <Box sx={{ fontWeight: 560 }}>{item.name}</Box>
                  {refusal ? <Reason {...reasonOf(refusal)} /> : <Muted>{done}.</Muted>}
                </div>
              </Box>
            ))}
        </Stack>
        {outcomes.length > MOST_RESULTS_LISTED && (
          <Muted>And {outcomes.length - MOST_RESULTS_LISTED} more.</Muted>
        )}
      </DialogContent>
      <CloseFooter onClose={onClose} />
    </Dialog>
  );
}
