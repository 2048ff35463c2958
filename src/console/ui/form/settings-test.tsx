import { Alert, Button, Stack } from '@mui/material';
import { PlugZap } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import { useFormContext } from 'react-hook-form';
import { reasonOf } from '../feedback/reason.tsx';

export interface TestResult {
  readonly isGood: boolean;
  readonly text: ReactNode;
}

interface SettingsTestProps<Values> {
  readonly label: string;
  /** Tries what is in the form now, saved or not. */
  readonly run: (values: Values) => Promise<TestResult>;
  /** Inputs of the test's own, before its button. */
  readonly children?: ReactNode;
}

/** A button in a form that tries its settings, and says how that went. */

export function SettingsTest<Values>({ label, run, children }: SettingsTestProps<Values>): ReactElement {
  const { getValues } = useFormContext();
  const [state, setState] = useState<TestResult | 'running'>();

  function start(): void {
    setState('running');
    run(getValues() as Values).then(setState, (error: unknown) =>
      setState({ isGood: false, text: reasonOf(error).message }),
    );
  }

  return (
    <Stack sx={{ gap: 1.5 }}>
      <Stack direction="row" sx={{ gap: 1, alignItems: 'center' }}>
        {children}
        <Button
          variant="outlined"
          startIcon={<PlugZap />}
          loading={state === 'running'}
          onClick={start}
          sx={{ flexShrink: 0 }}
        >
          {label}
        </Button>
      </Stack>
      {typeof state === 'object' && (
        <Alert severity={state.isGood ? 'success' : 'error'} sx={{ overflowWrap: 'anywhere' }}>
          {state.text}
        </Alert>
      )}
    </Stack>
  );
}
