import { Box } from '@mui/material';
import { useMemo, type ReactElement } from 'react';
import { idsOf } from '../../../contract/collections.ts';
import type { Kind } from '../../../contract/kinds.ts';
import { compactInput } from '../../ui/controls/search-box.tsx';
import { useSetUrl, useUrlList } from '../../ui/url-state.ts';
import { Picker, useChoices } from './picker.tsx';

interface UrlPickerProps {
  /** Its parameter in the address, which holds ids. */
  readonly name: string;
  readonly kind: Kind;
  readonly label: string;
  readonly multiple?: boolean;
  readonly width?: number | string;
}

export function useUrlIds(name: string): number[] {
  const texts = useUrlList(name);
  return useMemo(() => texts.filter((text) => /^[1-9]\d{0,8}$/.test(text)).map(Number), [texts]);
}

export function UrlPicker({ name, kind, label, multiple, width = '100%' }: UrlPickerProps): ReactElement {
  const setUrl = useSetUrl();
  const choices = useChoices(useMemo(() => [kind], [kind]));
  return (
    <Box sx={{ width, ...compactInput, '& .MuiInputBase-root.MuiInputBase-root': { py: 0 } }}>
      <Picker
        choices={choices}
        multiple={multiple}
        chosen={useUrlIds(name).map((id) => ({ kind, id }))}
        onChange={(chosen) => setUrl({ [name]: idsOf(chosen), page: undefined })}
        input={{ label }}
      />
    </Box>
  );
}
