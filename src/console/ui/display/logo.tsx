import { Box } from '@mui/material';
import type { ReactElement } from 'react';

export function Logo({ size = 24 }: { readonly size?: number }): ReactElement {
  return (
    <Box
      component="span"
      sx={{
        display: 'inline-flex',
        alignItems: 'center',
        gap: '0.55em',
        fontSize: size * 0.64,
        fontWeight: 660,
        letterSpacing: '-0.02em',
      }}
    >
      <img src="/favicon.svg" alt="" width={size} height={size} />
      Trunkline
    </Box>
  );
}
