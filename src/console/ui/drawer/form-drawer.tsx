import { Alert, Box, Button, Drawer, Stack } from '@mui/material';
import { useEffect, useRef, type ReactElement, type ReactNode } from 'react';
import { FormProvider } from 'react-hook-form';
import { useBlocker } from 'react-router';
import { ConfirmDialog } from '../feedback/confirm-dialog.tsx';
import { Reason, reasonOf } from '../feedback/reason.tsx';
import { useCheckedForm, type FormSpec } from '../form/use-checked-form.ts';
import { ReadOnly } from '../form/use-field.ts';
import { PanelHeading } from '../layout/panel.tsx';
import { BORDER } from '../tokens.ts';
import { useMerge, type MergeSource } from './merge/use-merge.tsx';

interface DrawerFrameProps {
  readonly title: string;
  readonly caption?: string | undefined;
  readonly width?: number | undefined;
  /** It must change the address: that is where edits that would be lost are caught. */
  readonly onClose: () => void;
  readonly children: ReactNode;
}

export function DrawerFrame({
  title,
  caption,
  width = 460,
  onClose,
  children,
}: DrawerFrameProps): ReactElement {
  return (
    <Drawer
      open
      anchor="right"
      onClose={onClose}
      transitionDuration={0}
      slotProps={{
        paper: { role: 'dialog', 'aria-label': title, sx: { width, maxWidth: '100vw', borderLeft: BORDER } },
      }}
    >
      <PanelHeading title={title} caption={caption} onClose={onClose} />
      {children}
    </Drawer>
  );
}

/** Thrown by `onSubmit` when the user, asked a last question, goes back to the form. */
export class SubmitCancelled extends Error {}

interface DrawerFormProps<Output> extends FormSpec<Output> {
  readonly submitLabel: string;
  readonly isReadOnly?: boolean;
  /** For merging, after someone else has changed the item. A form for a new item has none. */
  readonly source?: MergeSource | undefined;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

export function DrawerForm<Output>({
  submitLabel,
  isReadOnly = false,
  source,
  onClose,
  children,
  onSubmit,
  ...spec
}: DrawerFormProps<Output>): ReactElement {
  const isSaved = useRef(false);
  const checked = useCheckedForm({
    ...spec,
    async onSubmit(values, edited) {
      await onSubmit(values, edited);
      isSaved.current = true;
      onClose();
    },
  });
  const { form, submit, failure } = checked;
  const mergeNotice = useMerge(checked, source);
  const { isDirty, isSubmitting } = form.formState;
  const blocker = useBlocker(() => isDirty && !isSaved.current);
  useUnloadWarning(isDirty);

  return (
    <FormProvider {...form}>
      <Stack component="form" noValidate onSubmit={submit} sx={{ flex: 1, minHeight: 0 }}>
        {/* With no input to focus, the keyboard could not scroll it. */}
        <Box tabIndex={isReadOnly ? 0 : undefined} sx={{ flex: 1, overflowY: 'auto' }}>
          <Stack sx={{ gap: 2, px: 2, py: 2.5 }}>
            <ReadOnly value={isReadOnly}>{children}</ReadOnly>
          </Stack>
        </Box>
        {mergeNotice ??
          (failure !== undefined && !(failure instanceof SubmitCancelled) && (
            <Alert severity="error" square>
              <Reason {...reasonOf(failure)} />
            </Alert>
          ))}
        {!isReadOnly && (
          <Stack
            direction="row"
            sx={{ justifyContent: 'flex-end', gap: 1, px: 2, py: 1.5, borderTop: BORDER }}
          >
            <Button variant="outlined" onClick={onClose}>
              Cancel
            </Button>
            <Button variant="contained" type="submit" loading={isSubmitting}>
              {submitLabel}
            </Button>
          </Stack>
        )}
      </Stack>
      {blocker.state === 'blocked' && (
        <ConfirmDialog
          title="Drop your edits?"
          confirm="Drop edits"
          cancel="Keep editing"
          isDangerous
          onConfirm={() => blocker.proceed()}
          onClose={() => blocker.reset()}
        >
          What you changed in this form has not been saved.
        </ConfirmDialog>
      )}
    </FormProvider>
  );
}

function useUnloadWarning(isWanted: boolean): void {
  useEffect(() => {
    if (!isWanted) return undefined;
    const warn = (event: Event): void => event.preventDefault();
    addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, [isWanted]);
}
