import { Box, styled } from '@mui/material';
import { Maximize2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { matchPath, NavLink, useLocation } from 'react-router';
import { BORDER, colour } from '../ui/tokens.ts';
import { sections } from './sections.ts';
import { useListed } from './use-listed.ts';

const Tab = styled(NavLink)({
  display: 'flex',
  alignItems: 'center',
  gap: 6,
  paddingInline: 10,
  fontSize: 13,
  fontWeight: 500,
  whiteSpace: 'nowrap',
  color: colour('muted'),
  textDecoration: 'none',
  borderBlock: '2px solid transparent',
  '&:hover': { color: colour('text'), borderBottomColor: colour('line') },
  '&.active': { color: colour('text'), borderBottomColor: colour('accent') },
});

/** The pages of the section that is open. A section of one page has no tabs, nor has the page of one item. */
export function PageTabs(): ReactElement | null {
  const { pathname } = useLocation();
  const isListed = useListed();
  const section = sections.find(({ pages }) =>
    pages.some(({ path, isHidden }) => !isHidden && matchPath(path, pathname)),
  );
  const tabs = section?.pages.filter(isListed) ?? [];
  if (tabs.length < 2) return null;
  return (
    <Box
      component="nav"
      aria-label="Tabs"
      sx={{
        display: 'flex',
        flex: '0 0 38px',
        gap: 0.5,
        px: { xs: 0.25, md: 1.75 },
        overflowX: 'auto',
        bgcolor: 'background.paper',
        borderBottom: BORDER,
      }}
    >
      {tabs.map(({ path, title, isBare }) => (
        <Tab key={path} to={path} end>
          {title}
          {isBare && <Maximize2 size={12} />}
        </Tab>
      ))}
    </Box>
  );
}
