import { Box, Button } from '@mui/material';
import { Search } from 'lucide-react';
import { lazy, Suspense, useEffect, useState, type ReactElement } from 'react';

const SearchDialog = lazy(async () => ({ default: (await import('./search-dialog.tsx')).SearchDialog }));

export function SearchButton(): ReactElement {
  const [isOpen, setOpen] = useState(false);
  useEffect(() => {
    function listen(event: KeyboardEvent): void {
      if (event.key.toLowerCase() !== 'k' || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      setOpen(true);
    }
    addEventListener('keydown', listen);
    return () => removeEventListener('keydown', listen);
  }, []);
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
      <Suspense>{isOpen && <SearchDialog onClose={() => setOpen(false)} />}</Suspense>
    </>
  );
}
