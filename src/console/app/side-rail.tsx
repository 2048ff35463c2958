import { Box, styled } from '@mui/material';
import type { ReactElement } from 'react';
import { NavLink } from 'react-router';
import type { Operation } from '../../contract/operation.ts';
import { useOffers } from '../api/capabilities.ts';
import { useMay } from '../api/session.ts';
import { Logo } from '../ui/logo.tsx';
import { BORDER, colour, tint } from '../ui/tokens.ts';
import { sections, type PageEntry, type Section } from './sections.ts';

const Entry = styled(NavLink)({
  display: 'flex',
  alignItems: 'center',
  gap: 10,
  height: 26,
  paddingInline: 10,
  borderRadius: 6,
  fontSize: 13,
  color: colour('muted'),
  textDecoration: 'none',
  '&:hover': { backgroundColor: colour('raised'), color: colour('text') },
  '&.active': { backgroundColor: tint('accent'), color: colour('accent'), fontWeight: 560 },
});

const heading = { color: colour('text'), fontWeight: 560 };

export function SideRail(): ReactElement {
  return (
    <Box
      component="nav"
      aria-label="Pages"
      sx={{
        width: 204,
        height: '100%',
        px: 1.25,
        pb: 2,
        overflowY: 'auto',
        bgcolor: 'background.paper',
        borderRight: BORDER,
      }}
    >
      <Box sx={{ display: 'flex', alignItems: 'center', height: 48, px: 0.75 }}>
        <Logo />
      </Box>
      {sections.map((section) => (
        <SectionLinks key={section.title} {...section} />
      ))}
    </Box>
  );
}

function SectionLinks({ title, icon: Icon, pages }: Section): ReactElement {
  if (pages.length === 1) {
    return (
      <Entry to={pages[0].path} sx={{ ...heading, mt: 1 }}>
        <Icon /> {pages[0].title}
      </Entry>
    );
  }
  return (
    <Box role="group" aria-label={title} sx={{ mt: 1 }}>
      <Box
        sx={{
          ...heading,
          display: 'flex',
          alignItems: 'center',
          gap: 1.25,
          height: 28,
          px: 1.25,
          fontSize: 13,
        }}
      >
        <Icon /> {title}
      </Box>
      {pages.map((page) =>
        page.needs ? (
          <GuardedLink key={page.path} {...page} needs={page.needs} />
        ) : (
          <PageLink key={page.path} {...page} />
        ),
      )}
    </Box>
  );
}

function PageLink({ path, title }: PageEntry): ReactElement {
  return (
    <Entry to={path} end sx={{ pl: 4.5 }}>
      {title}
    </Entry>
  );
}

function GuardedLink(page: PageEntry & { readonly needs: Operation }): ReactElement | null {
  const [isOffered, isAllowed] = [useOffers(page.needs), useMay(page.needs)];
  return isOffered && isAllowed ? <PageLink {...page} /> : null;
}
