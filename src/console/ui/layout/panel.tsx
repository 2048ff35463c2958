import { Box, Stack, Typography } from '@mui/material';
import { X } from 'lucide-react';
import { Fragment, type ReactElement, type ReactNode } from 'react';
import { IconAction } from '../controls/command-menu.tsx';
import { BORDER } from '../tokens.ts';
import { Frame } from './page.tsx';

interface HeadingProps {
  readonly title: string;
  readonly caption?: string | undefined;
  readonly actions?: ReactNode;
  readonly onClose: () => void;
}

export function PanelHeading({ title, caption, actions, onClose }: HeadingProps): ReactElement {
  return (
    <Stack
      direction="row"
      sx={{ alignItems: 'center', gap: 0.5, minHeight: 53, py: 1, pl: 2, pr: 1, borderBottom: BORDER }}
    >
      <Box sx={{ flex: 1, minWidth: 0, overflowWrap: 'anywhere' }}>
        {caption !== undefined && (
          <Typography variant="caption" color="textSecondary" component="div">
            {caption}
          </Typography>
        )}
        <Typography variant="h2">{title}</Typography>
      </Box>
      {actions}
      <IconAction label="Close" icon={X} onClick={onClose} />
    </Stack>
  );
}

/** Details beside a grid or the map. On a phone it covers them. */
export function Panel({
  width = 340,
  children,
  ...heading
}: HeadingProps & { readonly width?: number; readonly children: ReactNode }): ReactElement {
  return (
    <Frame
      role="complementary"
      aria-label={heading.title}
      sx={{ flex: `0 0 ${width}px`, position: { xs: 'absolute', md: 'relative' }, inset: 0, zIndex: 5 }}
    >
      <PanelHeading {...heading} />
      <Stack tabIndex={0} sx={{ gap: 2.5, p: 2, overflowY: 'auto', fontSize: 13 }}>
        {children}
      </Stack>
    </Frame>
  );
}

export function PanelSection({
  title,
  action,
  children,
}: {
  readonly title: string;
  readonly action?: ReactNode;
  readonly children: ReactNode;
}): ReactElement {
  return (
    <Stack component="section" sx={{ gap: 0.75 }}>
      <Stack direction="row" sx={{ alignItems: 'center', justifyContent: 'space-between' }}>
        <Typography variant="h3">{title}</Typography>
        {action}
      </Stack>
      {children}
    </Stack>
  );
}

/** Labels and values. An empty value is left out. */
export function Facts({ facts }: { readonly facts: Record<string, ReactNode> }): ReactElement {
  const shown = Object.entries(facts).filter(
    ([, value]) => value !== '' && value !== undefined && value !== null && value !== false,
  );
  return (
    <Box
      component="dl"
      sx={{ display: 'grid', gridTemplateColumns: '108px minmax(0, 1fr)', gap: '7px 12px', m: 0 }}
    >
      {shown.map(([label, value]) => (
        <Fragment key={label}>
          <Box component="dt" sx={{ color: 'text.secondary' }}>
            {label}
          </Box>
          <Box component="dd" sx={{ m: 0, overflowWrap: 'anywhere', whiteSpace: 'pre-wrap' }}>
            {value}
          </Box>
        </Fragment>
      ))}
    </Box>
  );
}

export function Muted({ children }: { readonly children: ReactNode }): ReactElement {
  return (
    <Box component="span" sx={{ color: 'text.secondary' }}>
      {children}
    </Box>
  );
}
