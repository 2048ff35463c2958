import { Alert, Button, Dialog, DialogActions, DialogContent, DialogTitle, Stack } from '@mui/material';
import type { ReactElement, ReactNode } from 'react';
import { FormProvider } from 'react-hook-form';
import { Reason, reasonOf } from '../feedback/reason.tsx';
import { useCheckedForm, type FormSpec } from './use-checked-form.ts';

interface FormDialogProps<Output> extends FormSpec<Output> {
  readonly title: string;
  readonly submitLabel: string;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** For a question of a field or two. It closes when `onSubmit` succeeds. */
export function FormDialog<Output>({
  title,
  submitLabel,
  onClose,
  children,
  onSubmit,
  ...spec
}: FormDialogProps<Output>): ReactElement {
  const { form, submit, failure } = useCheckedForm({
    ...spec,
    onSubmit: (values, edited) => onSubmit(values, edited).then(onClose),
  });
  return (
    <Dialog open onClose={onClose} disableRestoreFocus>
      <FormProvider {...form}>
        <form noValidate onSubmit={submit}>
          <DialogTitle>{title}</DialogTitle>
          <DialogContent sx={{ pt: 0 }}>
            <Stack sx={{ gap: 2, pt: 1 }}>
              {children}
              {failure !== undefined && (
                <Alert severity="error">
                  <Reason {...reasonOf(failure)} />
                </Alert>
              )}
            </Stack>
          </DialogContent>
          <DialogActions>
            <Button variant="outlined" onClick={onClose}>
              Cancel
            </Button>
            <Button variant="contained" type="submit" loading={form.formState.isSubmitting}>
              {submitLabel}
            </Button>
          </DialogActions>
        </form>
      </FormProvider>
    </Dialog>
  );
}
