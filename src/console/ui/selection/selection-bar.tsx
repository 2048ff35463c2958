import { Button, Stack, Typography } from '@mui/material';
import { X } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { idsOf, type Identified } from '../../../contract/collections.ts';
import { IconAction } from '../controls/command-menu.tsx';
import { useShortcuts } from '../shortcuts/use-shortcuts.ts';
import { useChecked } from './use-checked.ts';

interface SelectionBarProps {
  readonly count: number;
  /** All rows that the search and the filters leave, on every page. */
  readonly matching: readonly Identified[];
  readonly isFiltered: boolean;
  /** What can be done with the checked rows. */
  readonly children: ReactNode;
}

export function SelectionBar({ count, matching, isFiltered, children }: SelectionBarProps): ReactElement {
  const checked = useChecked();
  const clear = (): void => checked.set([]);
  const checkAll = (): void => checked.set(idsOf(matching));
  useShortcuts('Selection', [
    { keys: ['Ctrl+A'], label: 'Select all that match', run: checkAll },
    { keys: ['Escape'], label: 'Clear the selection', run: clear },
  ]);
  return (
    <Stack
      role="group"
      aria-label="Selection"
      direction="row"
      sx={{ alignItems: 'center', gap: 1, whiteSpace: 'nowrap' }}
    >
      <IconAction label="Clear the selection" icon={X} onClick={clear} />
      <Typography variant="body2" sx={{ fontWeight: 560 }}>
        {count.toLocaleString('en')} selected
      </Typography>
      {count < matching.length && (
        <Button onClick={checkAll}>
          Select all {matching.length.toLocaleString('en')}
          {isFiltered && ' that match'}
        </Button>
      )}
      {children}
    </Stack>
  );
}
