import { Alert, Box, LinearProgress } from '@mui/material';
import { useState, type ReactElement, type ReactNode } from 'react';
import { z } from 'zod';
import { isEditable, type Kind, type Reference } from '../../../contract/kinds.ts';
import { MOST_STEPS, previewChange, type PreviewStep } from '../../../contract/safety/impact.ts';
import { encode } from '../../../contract/wire/encode.ts';
import { affectsRouting } from '../../../engine/configuration-changes.ts';
import { ApiError } from '../../api/api-error.ts';
import { useCan } from '../../api/capabilities.ts';
import { useAnswer, useReader } from '../../api/queries.ts';
import { ConfirmDialog } from '../../ui/feedback/confirm-dialog.tsx';
import { Reason, reasonOf } from '../../ui/feedback/reason.tsx';
import { hasImpact, ImpactView } from './impact-view.tsx';

/** `body` is in the code's own names. */
export function stepsFor(
  items: readonly { readonly kind: Kind; readonly id?: number | undefined }[],
  schema?: z.ZodType,
  body?: unknown,
): PreviewStep[] {
  return items.flatMap(({ kind, id }) =>
    isEditable(kind) && affectsRouting(kind)
      ? { kind, id, body: schema && encode(schema, body, { withSecrets: true }) }
      : [],
  );
}

const lock = z.object({ adminState: z.string() });

const TOO_MANY_STEPS = new Error(`At most ${MOST_STEPS} changes can be previewed at once.`);

/** After a sign-in has ended, or where a single change is refused, trying it is refused too, and its form says why. */
function willBeRefused(steps: readonly PreviewStep[], error: unknown): boolean {
  return error instanceof ApiError && (error.status === 401 || (steps.length === 1 && error.status === 409));
}

function NoPreview({ error }: { readonly error: unknown }): ReactElement {
  return (
    <Alert severity="warning">
      This change could not be previewed, so its effect on calls is unknown. <Reason {...reasonOf(error)} />
    </Alert>
  );
}

export interface ImpactGate {
  /** Resolves with whether to go ahead. It asks if calls would go another way, or if that cannot be found out. */
  readonly allows: (question: string, confirm: string, steps: readonly PreviewStep[]) => Promise<boolean>;
  /** The same, for locking or unlocking. `what` names the items. */
  readonly allowsLock: (what: string, items: readonly Reference[], adminState: string) => Promise<boolean>;
}

interface Warning {
  readonly content: ReactElement;
  readonly isDangerous: boolean;
  readonly isWide: boolean;
}

export function useImpactGate(): [ImpactGate, ReactElement | undefined] {
  const read = useReader();
  const canPreview = useCan(previewChange);
  const [dialog, show] = useState<ReactElement>();

  async function warningFor(steps: readonly PreviewStep[]): Promise<Warning | undefined> {
    try {
      if (steps.length > MOST_STEPS) throw TOO_MANY_STEPS;
      const impact = await read(previewChange, { body: { steps: [...steps] } });
      if (!hasImpact(impact)) return undefined;
      const isDangerous = impact.lost + impact.broken.length > 0;
      return { content: <ImpactView impact={impact} />, isDangerous, isWide: true };
    } catch (error) {
      if (willBeRefused(steps, error)) return undefined;
      return { content: <NoPreview error={error} />, isDangerous: false, isWide: false };
    }
  }

  const allows: ImpactGate['allows'] = async (question, confirm, steps) => {
    const warning = canPreview && steps.length > 0 ? await warningFor(steps) : undefined;
    if (!warning) return true;
    const { content, ...appearance } = warning;
    const isSure = await new Promise<boolean>((answer) =>
      show(
        <ConfirmDialog
          title={question}
          confirm={confirm}
          {...appearance}
          onConfirm={() => answer(true)}
          onClose={() => answer(false)}
        >
          {content}
        </ConfirmDialog>,
      ),
    );
    show(undefined);
    return isSure;
  };
  const allowsLock: ImpactGate['allowsLock'] = (what, items, adminState) => {
    const verb = adminState === 'UNLOCKED' ? 'Unlock' : 'Lock';
    return allows(`${verb} ${what}?`, verb, stepsFor(items, lock, { adminState }));
  };
  return [{ allows, allowsLock }, dialog];
}

/** For a dialog that asks anyway. */
export function ImpactOfSteps({ steps }: { readonly steps: PreviewStep[] }): ReactNode {
  const isWanted = useCan(previewChange) && steps.length > 0;
  const isTooLong = steps.length > MOST_STEPS;
  const { data, error, isLoading } = useAnswer(
    'system',
    previewChange,
    { body: { steps } },
    { enabled: isWanted && !isTooLong, gcTime: 0, retry: false },
  );
  if (isLoading) return <LinearProgress aria-label="Replaying recent calls" sx={{ mt: 2 }} />;
  const failure = isWanted && isTooLong ? TOO_MANY_STEPS : error;
  const content = failure
    ? !willBeRefused(steps, failure) && <NoPreview error={failure} />
    : data && data.replayed + data.broken.length > 0 && <ImpactView impact={data} />;
  return content && <Box sx={{ mt: 2 }}>{content}</Box>;
}
