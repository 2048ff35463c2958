import { Box, Button } from '@mui/material';
import { Search } from 'lucide-react';
import { lazy, Suspense, useState, type ReactElement } from 'react';
import { useShortcuts } from '../ui/shortcuts/use-shortcuts.ts';
import { EVERYWHERE } from './shortcut-list.tsx';

const SearchDialog = lazy(async () => ({ default: (await import('./search-dialog.tsx')).SearchDialog }));

export function SearchButton(): ReactElement {
  const [isOpen, setOpen] = useState(false);
  const [text, setText] = useState('');
  function close(): void {
    setOpen(false);
    setText('');
  }
  // While the dialog's code loads, this takes what is typed.
  const placeholderInput = (
    <input
      autoFocus
      aria-label="Search"
      value={text}
      onChange={({ target }) => setText(target.value)}
      style={{ position: 'fixed', opacity: 0 }}
    />
  );
  useShortcuts(EVERYWHERE, [
    { keys: ['Ctrl+K'], label: 'Find anything', run: () => setOpen(true), worksIn: ['fields', 'dialogs'] },
  ]);
  return (
    <>
      <Button
        color="inherit"
        aria-label="Find anything"
        aria-keyshortcuts="Control+K"
        title="Find anything"
        onClick={() => setOpen(true)}
        sx={{ minWidth: 0, gap: 0.75, color: 'text.secondary' }}
      >
        <Search />
        <Box component="kbd" sx={{ display: { xs: 'none', lg: 'inline' }, font: 'inherit', fontSize: 12 }}>
          Ctrl K
        </Box>
      </Button>
      <Suspense fallback={placeholderInput}>
        {isOpen && <SearchDialog text={text} onType={setText} onClose={close} />}
      </Suspense>
    </>
  );
}
