import { Box, Link, Typography } from '@mui/material';
import { ChevronRight } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { Link as RouterLink } from 'react-router';
import { Frame } from '../../ui/layout/page.tsx';
import { colour } from '../../ui/tokens.ts';

interface TileProps {
  readonly title: string;
  /** The page that has its rows. */
  readonly to: string;
  /** Of twelve. */
  readonly columns: number;
  readonly height?: number;
  readonly children: ReactNode;
}

export function Tile({ title, to, columns, height, children }: TileProps): ReactElement {
  return (
    <Frame
      role="region"
      aria-label={title}
      sx={{
        gridColumn: { xs: 'span 12', md: `span ${columns}` },
        minHeight: height ?? 'auto',
        gap: 1,
        p: 2,
        fontSize: 13,
        overflow: 'visible',
      }}
    >
      <Typography variant="h2">
        <Link
          component={RouterLink}
          to={to}
          color="inherit"
          sx={{ display: 'inline-flex', alignItems: 'center', gap: 0.25, minHeight: 24 }}
        >
          {title} <ChevronRight size={16} color={colour('muted')} />
        </Link>
      </Typography>
      {children}
    </Frame>
  );
}

/** A line of a tile that leads somewhere: what it is on the left, how it stands on the right. */
export function TileRow({
  to,
  label,
  children,
}: {
  readonly to: string;
  readonly label: ReactNode;
  readonly children: ReactNode;
}): ReactElement {
  return (
    <Link
      component={RouterLink}
      to={to}
      color="inherit"
      underline="none"
      sx={{
        display: 'flex',
        alignItems: 'center',
        gap: 2,
        minHeight: 28,
        mx: -1,
        px: 1,
        borderRadius: 0.75,
        '&:hover': { bgcolor: colour('raised') },
      }}
    >
      <Box sx={{ flex: 1, minWidth: 0, overflowWrap: 'anywhere' }}>{label}</Box>
      <Box sx={{ flexShrink: 0, fontVariantNumeric: 'tabular-nums' }}>{children}</Box>
    </Link>
  );
}
