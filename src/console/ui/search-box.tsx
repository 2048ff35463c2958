import { InputAdornment, TextField } from '@mui/material';
import { Search } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { useSetUrl, useUrlText } from './url-state.ts';

const PAUSE_MS = 180;

export const compactInput = { '& .MuiInputBase-root': { height: 32, fontSize: 13 } } as const;

export function useSearchText(): string {
  return useUrlText('q');
}

/** Its text goes into the address, as `q`, when typing pauses. */
export function SearchBox({ label }: { readonly label: string }): ReactElement {
  const settled = useSearchText();
  const setUrl = useSetUrl();
  const [typed, setTyped] = useState<string>();
  useEffect(() => {
    if (typed === undefined) return undefined;
    const timer = setTimeout(() => {
      setUrl({ q: typed, page: undefined });
      setTyped(undefined);
    }, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed, setUrl]);
  const startAdornment = (
    <InputAdornment position="start">
      <Search size={15} />
    </InputAdornment>
  );
  return (
    <TextField
      type="search"
      placeholder={label}
      value={typed ?? settled}
      onChange={(event) => setTyped(event.target.value)}
      slotProps={{ input: { startAdornment }, htmlInput: { 'aria-label': label, maxLength: 200 } }}
      sx={{ ...compactInput, width: 130, minWidth: 'min(240px, 18%)', maxWidth: 240, flexGrow: 20 }}
    />
  );
}

export function containsText(texts: readonly string[], search: string): boolean {
  const wanted = search.trim().toLowerCase();
  return wanted === '' || texts.some((text) => text.toLowerCase().includes(wanted));
}
