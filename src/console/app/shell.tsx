import { Box, Drawer, LinearProgress } from '@mui/material';
import { useState, type ReactElement } from 'react';
import { Navigate, Outlet, useLocation, useNavigation } from 'react-router';
import { useLiveUpdates } from '../api/live.ts';
import { useSession } from '../api/session.ts';
import { SampleBanner } from '../features/sample/sample-banner.tsx';
import { SignInAgainDialog } from '../features/sign-in/sign-in-again-dialog.tsx';
import { Toasts } from '../ui/feedback/toasts.tsx';
import { PageTabs } from './page-tabs.tsx';
import { ShortcutList } from './shortcut-list.tsx';
import { SideRail } from './side-rail.tsx';
import { TopBar } from './top-bar.tsx';

export function Shell(): ReactElement {
  const session = useSession();
  const { pathname, search } = useLocation();
  const isLoadingPage = useNavigation().state === 'loading';
  const [isRailOpen, setRailOpen] = useState(false);
  useLiveUpdates(session?.hasLapsed === false);

  if (!session) return <Navigate to="/login" state={{ from: pathname + search }} replace />;

  return (
    <Box sx={{ display: 'flex', height: '100dvh' }}>
      <Box sx={{ display: { xs: 'none', md: 'flex' } }}>
        <SideRail />
      </Box>
      <Drawer open={isRailOpen} onClose={() => setRailOpen(false)} onClick={() => setRailOpen(false)}>
        <SideRail />
      </Drawer>
      <Box sx={{ display: 'flex', flexDirection: 'column', flex: 1, minWidth: 0 }}>
        <TopBar session={session} onOpenRail={() => setRailOpen(true)}>
          <SampleBanner />
        </TopBar>
        <PageTabs />
        <Box
          component="main"
          sx={{ position: 'relative', display: 'flex', flexDirection: 'column', flex: 1, minHeight: 0 }}
        >
          {isLoadingPage && (
            <LinearProgress
              aria-label="Loading the page"
              sx={{ position: 'absolute', inset: '0 0 auto', height: 2, zIndex: 9 }}
            />
          )}
          <Outlet />
        </Box>
      </Box>
      {session.hasLapsed && <SignInAgainDialog session={session} />}
      <ShortcutList />
      <Toasts />
    </Box>
  );
}
