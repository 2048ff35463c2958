import { Box, Button, Divider, IconButton, Menu, MenuItem, Typography, useColorScheme } from '@mui/material';
import {
  Check,
  CircleUserRound,
  Keyboard,
  KeyRound,
  LoaderCircle,
  LogOut,
  Menu as MenuIcon,
  Monitor,
  Moon,
  Radio,
  RefreshCw,
  Sun,
  WifiOff,
} from 'lucide-react';
import { lazy, Suspense, useState, type ReactElement, type ReactNode } from 'react';
import { labelOf } from '../../contract/enumeration.ts';
import { role } from '../../contract/role.ts';
import { changeOwnPassword } from '../../contract/security/sign-in.ts';
import { useCan } from '../api/capabilities.ts';
import { contactState, type ContactState } from '../api/live.ts';
import type { Session } from '../api/session.ts';
import { useSignOut } from '../api/sign-in.ts';
import { useSignal } from '../api/signal.ts';
import { AlarmCounts } from '../features/alarms/alarm-counts.tsx';
import { StatusIcon, type StatusStyle } from '../ui/display/status-icon.tsx';
import { toastError } from '../ui/feedback/toasts.tsx';
import { BORDER } from '../ui/tokens.ts';
import { SearchButton } from './search-button.tsx';
import { showShortcuts } from './shortcut-list.tsx';

const contactStyles: Record<ContactState, StatusStyle> = {
  connecting: { icon: LoaderCircle, colour: 'muted', word: 'Connecting' },
  live: { icon: Radio, colour: 'good', word: 'Live' },
  polling: { icon: RefreshCw, colour: 'good', word: 'Polling' },
  lost: { icon: WifiOff, colour: 'critical', word: 'No contact' },
};

const PasswordDialog = lazy(async () => ({
  default: (await import('../features/sign-in/password-dialog.tsx')).PasswordDialog,
}));

const themes = [
  { mode: 'system', label: 'Follow the system', icon: Monitor },
  { mode: 'light', label: 'Light', icon: Sun },
  { mode: 'dark', label: 'Dark', icon: Moon },
] as const;

interface TopBarProps {
  readonly session: Session;
  readonly onOpenRail: () => void;
  readonly children: ReactNode;
}

export function TopBar({ session, onOpenRail, children }: TopBarProps): ReactElement {
  return (
    <Box
      component="header"
      sx={{
        display: 'flex',
        alignItems: 'center',
        gap: { xs: 1, md: 2 },
        flex: '0 0 48px',
        pl: { xs: 1, md: 3 },
        pr: 1.5,
        bgcolor: 'background.paper',
        borderBottom: BORDER,
      }}
    >
      <IconButton aria-label="Pages" onClick={onOpenRail} sx={{ display: { md: 'none' } }}>
        <MenuIcon />
      </IconButton>
      <Box sx={{ flex: 1, minWidth: 0 }}>{children}</Box>
      <SearchButton />
      <AlarmCounts />
      <Divider orientation="vertical" sx={{ height: 20 }} />
      <Box role="status" aria-label="Connection to the server" sx={{ display: 'flex', fontSize: 13 }}>
        <StatusIcon {...contactStyles[useSignal(contactState)]} />
      </Box>
      <AccountMenu session={session} />
    </Box>
  );
}

function AccountMenu({ session }: { readonly session: Session }): ReactElement {
  const [anchor, setAnchor] = useState<HTMLElement | null>(null);
  const { mode, setMode } = useColorScheme();
  const signOut = useSignOut();
  const hasOwnPassword = useCan(changeOwnPassword) && !session.isSingleSignOn;
  const [isChanging, setChanging] = useState(false);
  return (
    <>
      <Button
        color="inherit"
        startIcon={<CircleUserRound />}
        aria-haspopup="menu"
        aria-label={session.userName}
        onClick={(event) => setAnchor(event.currentTarget)}
        sx={{ minWidth: 0, '& .MuiButton-icon': { mr: { xs: 0, sm: 1 } } }}
      >
        <Box component="span" sx={{ display: { xs: 'none', sm: 'inline' } }}>
          {session.userName}
        </Box>
      </Button>
      <Menu anchorEl={anchor} open={anchor !== null} onClose={() => setAnchor(null)}>
        <Typography
          component="li"
          role="presentation"
          variant="caption"
          color="textSecondary"
          sx={{ display: 'block', px: 2, py: 0.5 }}
        >
          {labelOf(role, session.role)}
        </Typography>
        {themes.map(({ mode: choice, label, icon: Icon }) => (
          <MenuItem
            key={choice}
            role="menuitemradio"
            aria-checked={choice === mode}
            onClick={() => setMode(choice)}
          >
            <Icon /> <Box sx={{ flex: 1 }}>{label}</Box>{' '}
            <Check visibility={choice === mode ? 'visible' : 'hidden'} />
          </MenuItem>
        ))}
        <Divider component="li" />
        <MenuItem
          onClick={() => {
            setAnchor(null);
            showShortcuts();
          }}
        >
          <Keyboard /> Keyboard shortcuts
        </MenuItem>
        {hasOwnPassword && (
          <MenuItem
            onClick={() => {
              setAnchor(null);
              setChanging(true);
            }}
          >
            <KeyRound /> Change password…
          </MenuItem>
        )}
        <MenuItem onClick={() => signOut.mutate(undefined, { onError: toastError })}>
          <LogOut /> Sign out
        </MenuItem>
      </Menu>
      <Suspense>{isChanging && <PasswordDialog onClose={() => setChanging(false)} />}</Suspense>
    </>
  );
}
