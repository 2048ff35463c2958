import { Paper, TextField } from '@mui/material';
import { useRef, useState, type KeyboardEvent, type ReactElement } from 'react';
import { name as nameSchema } from '../../../../contract/fields.ts';
import { nounOf } from '../../../../contract/kinds.ts';
import { plainMessage } from '../../../../contract/problem.ts';
import { Pinned } from '../../../canvas/pinned.tsx';
import { reasonOf } from '../../../ui/feedback/reason.tsx';
import { toastError } from '../../../ui/feedback/toasts.tsx';
import { colour } from '../../../ui/tokens.ts';
import { StencilIcon } from './palette.tsx';
import type { NewElement } from './use-building.ts';

/** Asks for the name of what was dropped, where it was dropped. Leaving the box keeps the name, as Enter does. */
export function NameBox({ stencil, at, suggestion, create, close }: NewElement): ReactElement {
  const [name, setName] = useState(suggestion);
  const [problem, setProblem] = useState<string>();
  const [opener] = useState(document.activeElement);
  const input = useRef<HTMLInputElement>(null);
  const isSettled = useRef(false);

  function finish(): void {
    isSettled.current = true;
    if (document.activeElement === input.current && opener instanceof HTMLElement) opener.focus();
    close();
  }

  function keep(): void {
    if (isSettled.current) return;
    const checked = nameSchema.safeParse(name.trim(), { error: plainMessage });
    setProblem(checked.error?.issues[0]?.message);
    if (!checked.success) return;
    isSettled.current = true;
    create(checked.data).then(finish, (error: unknown) => {
      isSettled.current = false;
      // Another drop may have taken the place of this box.
      if (input.current) setProblem(reasonOf(error).message);
      else toastError(error);
    });
  }

  function onKeyDown({ key, nativeEvent }: KeyboardEvent): void {
    if (nativeEvent.isComposing) return;
    if (key === 'Enter') keep();
    if (key === 'Escape') finish();
  }

  return (
    <Pinned at={at} width={250}>
      <Paper sx={{ p: 1, border: `1.5px solid ${colour('accent')}`, borderRadius: 1.5, boxShadow: 4 }}>
        <TextField
          autoFocus
          fullWidth
          inputRef={input}
          value={name}
          error={problem !== undefined}
          helperText={problem ?? 'Enter adds it. Escape cancels.'}
          onChange={({ target }) => {
            setName(target.value);
            setProblem(undefined);
          }}
          onFocus={({ target }) => name === suggestion && target.select()}
          onKeyDown={onKeyDown}
          // Going to another window, to copy a name there, is not leaving the box.
          onBlur={() => document.hasFocus() && problem === undefined && keep()}
          slotProps={{
            input: { startAdornment: <StencilIcon stencil={stencil} />, sx: { gap: 1 } },
            htmlInput: { 'aria-label': `Name of the new ${nounOf(stencil.kind)}` },
            formHelperText: { 'aria-live': 'polite', sx: { mx: 0.5 } },
          }}
        />
      </Paper>
    </Pinned>
  );
}
