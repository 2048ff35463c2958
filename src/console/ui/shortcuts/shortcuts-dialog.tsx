import { Box, Dialog, DialogContent, DialogTitle, Stack, styled } from '@mui/material';
import { Fragment, useState, type ReactElement } from 'react';
import { groupBy } from '../../../contract/collections.ts';
import { CloseFooter } from '../feedback/close-footer.tsx';
import { Muted, PanelSection } from '../layout/panel.tsx';
import { BORDER, colour } from '../tokens.ts';
import { keysIn } from './keys.ts';
import { mountedShortcuts, type Shortcut, type ShortcutGroup } from './use-shortcuts.ts';

const keyNames: Partial<Record<string, string>> = {
  ' ': 'Space',
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  PageUp: 'Page Up',
  PageDown: 'Page Down',
  Escape: 'Esc',
  ContextMenu: 'Menu',
  Ctrl: navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl',
};

const Key = styled('kbd')({
  minWidth: 22,
  paddingInline: 5,
  font: 'inherit',
  fontSize: 12,
  lineHeight: '20px',
  textAlign: 'center',
  backgroundColor: colour('raised'),
  border: BORDER,
  borderRadius: 4,
});

/** Each title and each shortcut once, however many charts or tables the page has. */
function listedGroups(): ShortcutGroup[] {
  return [...groupBy(mountedShortcuts(), ({ title }) => title)]
    .map(([title, groups]) => {
      const all = groups.flatMap(({ shortcuts }) => shortcuts);
      return { title, shortcuts: [...new Map(all.map((one) => [one.label, one])).values()] };
    })
    .filter(({ shortcuts }) => shortcuts.length > 0);
}

function ShortcutRow({ label, keys }: Shortcut): ReactElement {
  return (
    <Stack component="li" direction="row" sx={{ alignItems: 'center', gap: 0.5, py: 0.375 }}>
      <Box sx={{ flex: 1, pr: 1 }}>{label}</Box>
      {keys.map((combination, index) => (
        <Fragment key={combination}>
          {index > 0 && <Muted> / </Muted>}
          {keysIn(combination).map((key) => (
            <Key key={key}>{keyNames[key] ?? key}</Key>
          ))}
        </Fragment>
      ))}
    </Stack>
  );
}

interface ShortcutsDialogProps {
  /** The title of the group that comes before those of the page. */
  readonly first: string;
  readonly onClose: () => void;
}

export function ShortcutsDialog({ first, onClose }: ShortcutsDialogProps): ReactElement {
  const [groups] = useState(() =>
    listedGroups().sort((a, b) => Number(b.title === first) - Number(a.title === first)),
  );
  return (
    <Dialog open onClose={onClose} maxWidth="sm">
      <DialogTitle>Keyboard shortcuts</DialogTitle>
      <DialogContent tabIndex={0} sx={{ display: 'grid', gap: 2, fontSize: 13 }}>
        {groups.map(({ title, shortcuts }) => (
          <PanelSection key={title} title={title}>
            <Box component="ul" aria-label={title} sx={{ m: 0, p: 0 }}>
              {shortcuts.map((shortcut) => (
                <ShortcutRow key={shortcut.label} {...shortcut} />
              ))}
            </Box>
          </PanelSection>
        ))}
      </DialogContent>
      <CloseFooter onClose={onClose} />
    </Dialog>
  );
}
