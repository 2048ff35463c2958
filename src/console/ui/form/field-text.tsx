import { Box } from '@mui/material';
import { createContext, use, type ReactElement, type ReactNode } from 'react';
import { Muted } from '../layout/panel.tsx';

/** True in a part of a read-only form where most fields are empty, and only the others are worth reading. */
export const OmitsEmpty = createContext(false);

interface FieldTextProps {
  readonly label: ReactNode;
  /** What no value means. */
  readonly whenEmpty?: string | undefined;
  readonly children: ReactNode;
}

/** A field as it is shown to someone who may not edit it. */
export function FieldText({ label, whenEmpty, children }: FieldTextProps): ReactElement | null {
  const isEmpty = children === undefined || children === null || children === '' || children === false;
  if (use(OmitsEmpty) && isEmpty) return null;
  return (
    <Box component="dl" sx={{ m: 0, minWidth: 0 }}>
      <Box component="dt" sx={{ fontSize: 12, color: 'text.secondary' }}>
        {label}
      </Box>
      <Box component="dd" sx={{ m: 0, overflowWrap: 'anywhere', whiteSpace: 'pre-wrap' }}>
        {isEmpty ? <Muted>{whenEmpty ?? 'Not set'}</Muted> : children}
      </Box>
    </Box>
  );
}
