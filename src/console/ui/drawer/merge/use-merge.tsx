import { useState, type ReactNode } from 'react';
import type { z } from 'zod';
import { layoutOf } from '../../../../contract/wire/layout.ts';
import { ApiError } from '../../../api/api-error.ts';
import { toastError } from '../../feedback/toasts.tsx';
import type { CheckedForm } from '../../form/use-checked-form.ts';
import { ConflictsDialog } from './conflicts-dialog.tsx';
import { MergedNotice, StaleNotice } from './merge-notices.tsx';
import { threeWayMerge, withTheirs, type Merge, type Values, type Versions } from './three-way-merge.ts';

interface Latest {
  /** The stored item, as the form's values. */
  readonly values: object;
  /** Makes it the version that the next save builds on. Until then, a save is still refused. */
  readonly accept: () => void;
}

/** The stored item that a form edits. */
export interface MergeSource {
  readonly schema: z.ZodType;
  readonly readLatest: () => Promise<Latest>;
}

interface Attempt extends Merge, Pick<Latest, 'accept'> {
  readonly versions: Versions<Values>;
}

/**
 * After a save is refused as stale: shows the other edit, merges it into the form, and asks about conflicts.
 * Gives what to show in place of the form's failure, or undefined.
 */
export function useMerge(
  { form, failure, clearFailure }: CheckedForm,
  source: MergeSource | undefined,
): ReactNode {
  const [isLoading, setLoading] = useState(false);
  const [undecided, setUndecided] = useState<Attempt>();
  const [done, setDone] = useState<Attempt>();
  const { submitCount } = form.formState;

  function apply(attempt: Attempt): void {
    attempt.accept();
    // First the new baseline, then the merged values as edits of it: a save sends only what differs from theirs.
    form.reset(attempt.versions.theirs);
    form.reset(attempt.values, { keepDefaultValues: true });
    clearFailure();
    setUndecided(undefined);
    setDone(attempt);
  }

  async function load({ schema, readLatest }: MergeSource): Promise<void> {
    setLoading(true);
    try {
      const { values, accept } = await readLatest();
      const versions = {
        base: { ...form.formState.defaultValues },
        mine: structuredClone(form.getValues()),
        theirs: { ...values },
      };
      const attempt = { ...threeWayMerge(layoutOf(schema), versions), versions, accept };
      if (attempt.conflicts.length > 0) setUndecided(attempt);
      else apply(attempt);
    } catch (error) {
      toastError(error);
    }
    setLoading(false);
  }

  if (!source) return undefined;
  if (failure instanceof ApiError && failure.code === 'stale') {
    return (
      <>
        <StaleNotice edits={failure.edits} isLoading={isLoading} onLoad={() => void load(source)} />
        {undecided && (
          <ConflictsDialog
            schema={source.schema}
            versions={undecided.versions}
            conflicts={undecided.conflicts}
            onChosen={(theirs) => apply({ ...undecided, values: withTheirs(undecided.values, theirs) })}
            onClose={() => setUndecided(undefined)}
          />
        )}
      </>
    );
  }
  // A reset sets the count of submits back to zero.
  return done && submitCount === 0 && failure === undefined ? (
    <MergedNotice schema={source.schema} versions={done.versions} merged={done.values} />
  ) : undefined;
}
