import { Box, Button, Stack, TextField } from '@mui/material';
import { Eraser, Upload } from 'lucide-react';
import { useDeferredValue, useMemo, useRef, useState, type ReactElement } from 'react';
import { attributeFault, type AttributeType } from '../../../../contract/routing/attribute.ts';
import { isPlainPrefix, parsePrefix } from '../../../../contract/routing/prefix-notation.ts';
import { prefixInWords } from '../../../../contract/routing/prefix-wording.ts';
import { capitalized, counted, plural, quoted } from '../../../../contract/wording.ts';
import { valueFault } from '../../../../engine/prefix-lists/entry.ts';
import { matchesPrefix } from '../../../../engine/prefixes/match.ts';
import { IconAction } from '../../../ui/controls/command-menu.tsx';
import { compactInput } from '../../../ui/controls/search-box.tsx';
import { ExportButton } from '../../../ui/files/export-button.tsx';
import { valuesIn } from '../../../ui/form/chips-input.tsx';
import { useField, useIsReadOnly } from '../../../ui/form/use-field.ts';
import { Muted } from '../../../ui/layout/panel.tsx';
import { ImportDialog, valueNouns } from './import-dialog.tsx';
import { ValueList } from './value-list.tsx';

/** The values that contain the text and, for a whole number, the prefixes that would match it. */
function found(values: readonly string[], type: AttributeType, search: string): readonly string[] {
  const text = search.trim().toLowerCase();
  const covers = (value: string): boolean =>
    isPlainPrefix(value)
      ? text.startsWith(value)
      : attributeFault(type, value) === undefined && matchesPrefix(parsePrefix(value), text);
  return text === ''
    ? values
    : values.filter((value) => value.toLowerCase().includes(text) || (type === 'PREFIX' && covers(value)));
}

interface ValuesInputProps {
  readonly type: AttributeType;
  readonly groupName: string;
}

export function ValuesInput({ type, groupName }: ValuesInputProps): ReactElement {
  const { value: values = [], setValue, input } = useField<readonly string[]>({ name: 'values', label: '' });
  const [search, setSearch] = useState('');
  const [importing, setImporting] = useState<{ readonly title: string; readonly file: Blob }>();
  const settledSearch = useDeferredValue(search);
  const shown = useMemo(() => found(values, type, settledSearch), [values, type, settledSearch]);
  const filePicker = useRef<HTMLInputElement>(null);
  const isEditable = !useIsReadOnly();
  const noun = valueNouns[type];
  const add = (more: readonly string[]): void => setValue([...new Set([...more, ...values])]);

  return (
    <Stack sx={{ gap: 1.5 }}>
      {isEditable && (
        <Stack direction="row" sx={{ alignItems: 'flex-start', gap: 1 }}>
          <AddField
            type={type}
            onAdd={add}
            onPasteTable={(text) => setImporting({ title: 'Add what was pasted', file: new Blob([text]) })}
          />
          <Button
            variant="outlined"
            startIcon={<Upload />}
            onClick={() => filePicker.current?.click()}
            sx={{ height: 36 }}
          >
            Import a file
          </Button>
          <input
            ref={filePicker}
            type="file"
            hidden
            onChange={({ target }) => {
              const [file] = target.files ?? [];
              if (file) setImporting({ title: `Import ${quoted(file.name)}`, file });
              target.value = '';
            }}
          />
        </Stack>
      )}
      <Stack direction="row" sx={{ alignItems: 'center', gap: 1, fontSize: 13 }}>
        <TextField
          type="search"
          placeholder={type === 'PREFIX' ? 'Search, or try a number' : 'Search'}
          value={search}
          onChange={({ target }) => setSearch(target.value)}
          onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
          slotProps={{ htmlInput: { 'aria-label': 'Search the group' } }}
          sx={{ ...compactInput, width: 220 }}
        />
        <Box sx={{ flex: 1 }}>
          <Muted>
            {shown.length < values.length && `${shown.length.toLocaleString('en')} of `}
            {counted(values.length, noun)}
          </Muted>
        </Box>
        {isEditable && values.length > 0 && (
          <IconAction label="Remove all" icon={Eraser} onClick={() => setValue([])} />
        )}
        <ExportButton
          name={groupName || plural(noun)}
          read={() => [[capitalized(noun)], ...shown.map((value) => [value])]}
        />
      </Stack>
      {input.error && (
        <Box role="alert" sx={{ color: 'error.main', fontSize: 12 }}>
          {input.helperText}
        </Box>
      )}
      <ValueList
        values={shown}
        type={type}
        onRemove={isEditable ? (removed) => setValue(values.filter((value) => value !== removed)) : undefined}
      />
      {importing && (
        <ImportDialog
          {...importing}
          type={type}
          existing={values}
          onAdd={add}
          onClose={() => setImporting(undefined)}
        />
      )}
    </Stack>
  );
}

interface AddFieldProps {
  readonly type: AttributeType;
  readonly onAdd: (values: readonly string[]) => void;
  readonly onPasteTable: (text: string) => void;
}

function AddField({ type, onAdd, onPasteTable }: AddFieldProps): ReactElement {
  const [typed, setTyped] = useState('');
  const values = valuesIn(typed);
  const fault = values.map((value) => valueFault(type, value)).find((message) => message !== undefined);
  const last = values.at(-1);
  function commit(): void {
    if (fault !== undefined || last === undefined) return;
    onAdd(values);
    setTyped('');
  }
  return (
    <TextField
      label={`Add a ${valueNouns[type]}`}
      value={typed}
      error={fault !== undefined}
      helperText={
        fault ??
        (last !== undefined && type === 'PREFIX'
          ? capitalized(prefixInWords(last))
          : 'Type one and press Enter, or paste a column.')
      }
      onChange={({ target }) => setTyped(target.value)}
      onBlur={commit}
      onKeyDown={(event) => {
        if (event.key !== 'Enter') return;
        event.preventDefault();
        commit();
      }}
      onPaste={(event) => {
        const text = event.clipboardData.getData('text').trim();
        if (!/[\r\n\t]/.test(text)) return;
        event.preventDefault();
        onPasteTable(text);
      }}
    />
  );
}
