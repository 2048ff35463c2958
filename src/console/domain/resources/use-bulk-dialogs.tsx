import { Box, Button, Dialog, DialogActions, DialogContent, DialogTitle, Stack } from '@mui/material';
import { CircleCheck, CircleX } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { keyOf, nounOf, type NamedReference } from '../../../contract/kinds.ts';
import { counted, listed, titled } from '../../../contract/wording.ts';
import { useBulk, type BulkStep, type Outcome } from '../../api/bulk.ts';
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
  readonly dialog: ReactElement | undefined;
}

/** Does something to one item or many. If any is refused, every item's result is shown. */
export function useBulkDialogs(): BulkDialogs {
  const bulk = useBulk();
  const [dialog, show] = useState<ReactElement>();
  const close = (): void => show(undefined);

  async function carryOut(done: string, steps: readonly BulkStep[]): Promise<void> {
    const outcomes = await bulk.mutateAsync(steps);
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

  return { dialog, remove, carryOut, run: (done, steps) => void carryOut(done, steps).catch(toastError) };
}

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
          {[...refused, ...outcomes.filter(({ refusal }) => !refusal)].map(({ item, refusal }) => (
            <Box component="li" key={keyOf(item)} sx={{ display: 'flex', gap: 1, '& > svg': { mt: 0.25 } }}>
              {refusal ? <CircleX color={colour('critical')} /> : <CircleCheck color={colour('good')} />}
              <div>
                <Box sx={{ fontWeight: 560 }}>{item.name}</Box>
                {refusal ? <Reason {...reasonOf(refusal)} /> : <Muted>{done}.</Muted>}
              </div>
            </Box>
          ))}
        </Stack>
      </DialogContent>
      <DialogActions>
        <Button variant="outlined" onClick={onClose}>
          Close
        </Button>
      </DialogActions>
    </Dialog>
  );
}
