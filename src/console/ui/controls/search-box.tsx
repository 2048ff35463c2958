import { InputAdornment, TextField } from '@mui/material';
import { Search } from 'lucide-react';
import { type ReactElement } from 'react';
import { useTypedUrlText, useUrlText } from '../url-state.ts';

export const compactInput = { '& .MuiInputBase-root': { height: 32, fontSize: 13 } } as const;

export function useSearchText(): string {
  return useUrlText('q');
}

/** Its text is `q` in the address. */
export function SearchBox({ label }: { readonly label: string }): ReactElement {
  const [text, setText] = useTypedUrlText('q');
  const startAdornment = (
    <InputAdornment position="start">
      <Search size={15} />
    </InputAdornment>
  );
  return (
    <TextField
      type="search"
      placeholder={label}
      value={text}
      onChange={(event) => setText(event.target.value)}
      slotProps={{ input: { startAdornment }, htmlInput: { 'aria-label': label, maxLength: 200 } }}
      sx={{ ...compactInput, width: 150, minWidth: 'min(240px, 18%)', maxWidth: 240, flexGrow: 20 }}
    />
  );
}

export function containsText(texts: readonly string[], search: string): boolean {
  const wanted = search.trim().toLowerCase();
  return wanted === '' || texts.some((text) => text.toLowerCase().includes(wanted));
}
