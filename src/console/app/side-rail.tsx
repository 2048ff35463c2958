import { Box, styled } from '@mui/material';
import type { ReactElement } from 'react';
import { Link, matchPath, useLocation } from 'react-router';
import { Logo } from '../ui/display/logo.tsx';
import { BORDER, colour, tint } from '../ui/tokens.ts';
import { sectionGroups, type Section } from './sections.ts';
import { useListed } from './use-listed.ts';

const Entry = styled(Link)({
  display: 'flex',
  alignItems: 'center',
  gap: 10,
  height: 27,
  paddingInline: 10,
  borderRadius: 6,
  fontSize: 13,
  fontWeight: 500,
  color: colour('text'),
  textDecoration: 'none',
  '& svg': { color: colour('muted') },
  '&:hover': { backgroundColor: colour('raised') },
  '&[aria-current]': {
    backgroundColor: tint('accent'),
    color: colour('accent'),
    '& svg': { color: 'inherit' },
  },
});

const Heading = styled('div')({
  padding: '12px 10px 2px',
  fontSize: 12,
  lineHeight: '18px',
  color: colour('muted'),
});

export function SideRail(): ReactElement {
  return (
    <Box
      component="nav"
      aria-label="Pages"
      sx={{
        width: 184,
        height: '100%',
        px: 1.25,
        pb: 1,
        overflowY: 'auto',
        bgcolor: 'background.paper',
        borderRight: BORDER,
      }}
    >
      <Box sx={{ display: 'flex', alignItems: 'center', height: 48, px: 0.75 }}>
        <Logo />
      </Box>
      {sectionGroups.map(({ heading, sections }) => (
        <div key={heading ?? ''} role="group" aria-label={heading}>
          {heading !== undefined && <Heading aria-hidden>{heading}</Heading>}
          {sections.map((section) => (
            <SectionLink key={section.title} {...section} />
          ))}
        </div>
      ))}
    </Box>
  );
}

function SectionLink({ title, icon: Icon, pages }: Section): ReactElement | null {
  const { pathname } = useLocation();
  const first = pages.find(useListed());
  if (!first) return null;
  const isCurrent = pages.some(({ path }) => matchPath(path, pathname));
  return (
    <Entry to={first.path} aria-current={isCurrent || undefined}>
      <Icon />
      {title}
    </Entry>
  );
}
