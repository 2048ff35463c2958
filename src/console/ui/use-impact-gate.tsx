import { Box, LinearProgress } from '@mui/material';
import { useState, type ReactElement, type ReactNode } from 'react';
import { z } from 'zod';
import type { Kind, Reference } from '../../contract/kinds.ts';
import { previewChange, type PreviewStep } from '../../contract/safety/impact.ts';
import { isEditable } from '../../contract/safety/undo.ts';
import { encode } from '../../contract/wire/encode.ts';
import { useCan } from '../api/capabilities.ts';
import { useAnswer, useReader } from '../api/queries.ts';
import { ConfirmDialog } from './confirm-dialog.tsx';
import { hasImpact, ImpactView } from './impact-view.tsx';

/** These have no bearing on a route unless something uses them, and then they cannot be deleted. */
const previewedKinds: readonly Kind[] = [
  'node',
  'connection',
  'peerConnection',
  'voipPeer',
  'routingGroup',
  'routingRule',
  'policyRule',
  'attributeGroup',
  'resourceGroup',
  'timeCondition',
  'normalizationGroup',
];

const MOST_STEPS = 200;

/** `body` is in the code's own names. */
export function stepsFor(
  items: readonly { readonly kind: Kind; readonly id?: number | undefined }[],
  schema?: z.ZodType,
  body?: unknown,
): PreviewStep[] {
  const steps = items.flatMap(({ kind, id }) =>
    isEditable(kind) && previewedKinds.includes(kind)
      ? { kind, id, body: schema && encode(schema, body) }
      : [],
  );
  return steps.length > MOST_STEPS ? [] : steps;
}

const lock = z.object({ adminState: z.string() });

export function lockingSteps(items: readonly Reference[], adminState: string): PreviewStep[] {
  return adminState === 'UNLOCKED' ? [] : stepsFor(items, lock, { adminState });
}

/** Resolves with whether to go ahead. It asks only if recent or saved calls would go another way. */
export type ImpactGate = (
  question: string,
  confirm: string,
  steps: readonly PreviewStep[],
) => Promise<boolean>;

export function useImpactGate(): [ImpactGate, ReactElement | undefined] {
  const [read, canPreview] = [useReader(), useCan(previewChange)];
  const [dialog, show] = useState<ReactElement>();
  const gate: ImpactGate = async (question, confirm, steps) => {
    // A change that cannot be made is refused in its own words when it is tried.
    const impact =
      canPreview && steps.length > 0
        ? await read(previewChange, { body: { steps: [...steps] } }).catch(() => undefined)
        : undefined;
    if (!impact || !hasImpact(impact)) return true;
    const isSure = await new Promise<boolean>((answer) =>
      show(
        <ConfirmDialog
          title={question}
          confirm={confirm}
          isWide
          isDangerous={impact.lost + impact.broken.length > 0}
          onConfirm={() => answer(true)}
          onClose={() => answer(false)}
        >
          <ImpactView impact={impact} />
        </ConfirmDialog>,
      ),
    );
    show(undefined);
    return isSure;
  };
  return [gate, dialog];
}

/** For a dialog that asks anyway. */
export function ImpactOfSteps({ steps }: { readonly steps: PreviewStep[] }): ReactNode {
  const { data, isLoading } = useAnswer(
    'system',
    previewChange,
    { body: { steps } },
    { enabled: useCan(previewChange) && steps.length > 0, gcTime: 0, retry: false },
  );
  if (isLoading) return <LinearProgress aria-label="Replaying recent calls" sx={{ mt: 2 }} />;
  return (
    data &&
    data.replayed + data.broken.length > 0 && (
      <Box sx={{ mt: 2 }}>
        <ImpactView impact={data} />
      </Box>
    )
  );
}
