import { Box, Button, Stack, Typography } from '@mui/material';
import type { LucideIcon } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { colour } from '../tokens.ts';

export interface EmptyStateProps {
  readonly icon: LucideIcon;
  readonly title: string;
  /** What belongs here. */
  readonly text: string;
  /** The first step. */
  readonly children?: ReactNode;
}

export function EmptyState({ icon: Icon, title, text, children }: EmptyStateProps): ReactElement {
  return (
    <Stack
      sx={{
        flex: 1,
        height: '100%',
        alignItems: 'center',
        justifyContent: 'center',
        gap: 1,
        p: 4,
        textAlign: 'center',
      }}
    >
      <Box
        sx={{
          display: 'flex',
          p: 1.5,
          mb: 0.5,
          borderRadius: 2,
          color: 'text.secondary',
          bgcolor: colour('raised'),
        }}
      >
        <Icon size={22} />
      </Box>
      <Typography variant="h2">{title}</Typography>
      <Typography color="textSecondary" sx={{ maxWidth: 420, mb: 1 }}>
        {text}
      </Typography>
      {children}
    </Stack>
  );
}

export function AddFirstButton({ onClick }: { readonly onClick: () => void }): ReactElement {
  return (
    <Button variant="outlined" onClick={onClick}>
      Add the first
    </Button>
  );
}
