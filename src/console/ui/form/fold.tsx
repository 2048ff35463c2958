import { Box, ButtonBase, Stack } from '@mui/material';
import { ChevronDown, ChevronRight } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import { OmitsEmpty } from './field-text.tsx';
import { useIsReadOnly } from './use-field.ts';

/** Fields that most people do not need. It opens if any of them is set, so that nothing in force is hidden. */
export function Fold({
  title,
  isInUse,
  children,
}: {
  readonly title: string;
  readonly isInUse: boolean;
  readonly children: ReactNode;
}): ReactElement | null {
  const [isOpen, setOpen] = useState(isInUse);
  const [wasInUse, setWasInUse] = useState(isInUse);
  // Someone else's edit can be merged in while the form is open.
  if (isInUse !== wasInUse) {
    setWasInUse(isInUse);
    if (isInUse) setOpen(true);
  }
  if (useIsReadOnly()) return isInUse ? <OmitsEmpty value>{children}</OmitsEmpty> : null;
  return (
    <Box>
      <ButtonBase
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
        sx={{
          gap: 0.5,
          minHeight: 24,
          pr: 1,
          font: 'inherit',
          fontSize: 13,
          fontWeight: 560,
          color: 'text.secondary',
          borderRadius: 1,
        }}
      >
        {isOpen ? <ChevronDown /> : <ChevronRight />} {title}
      </ButtonBase>
      {isOpen && <Stack sx={{ gap: 1.75, pt: 1.5 }}>{children}</Stack>}
    </Box>
  );
}
