import { Box, MenuItem, Stack, Tab, Tabs, TextField } from '@mui/material';
import { Fragment, useState, type ReactElement } from 'react';
import { asDialled } from '../../../contract/identity/dialable.ts';
import type { ColumnUse, ImportPreview } from '../../../contract/identity/file-repository.ts';
import { properties } from '../../../contract/identity/property.ts';
import { clipped, quoted } from '../../../contract/wording.ts';
import { useWrite } from '../../api/mutations.ts';
import { useItems } from '../../api/queries.ts';
import { toastError } from '../../ui/feedback/toasts.tsx';
import { Muted } from '../../ui/layout/panel.tsx';
import { BORDER } from '../../ui/tokens.ts';

const NEW = 'new';
const NONE = 'none';

interface ColumnChoicesProps {
  readonly columns: ImportPreview['columns'];
  readonly onChange: (uses: ColumnUse[]) => void;
}

/** What each column of the file is taken for. */
export function ColumnChoices({ columns, onChange }: ColumnChoicesProps): ReactElement {
  const known = useItems(properties);
  const create = useWrite(properties.create);
  const hasLastName = columns.some(({ use }) => use === 'lastName');

  async function choose(index: number, choice: string): Promise<void> {
    const { header = '', examples = [] } = columns[index] ?? {};
    const isDialable = examples.some((example) => /^\+?\d{3,}(;|$)/.test(asDialled(example)));
    const created =
      choice === NEW ? await create.mutateAsync({ body: { name: header, isDialable } }) : undefined;
    const use =
      created?.id ??
      (choice === 'name' || choice === 'lastName' ? choice : choice === NONE ? null : Number(choice));
    onChange(
      columns.map((column, other) => (other === index ? use : column.use === use ? null : column.use)),
    );
  }

  return (
    <Box
      sx={{ display: 'grid', gridTemplateColumns: 'repeat(auto-fill, minmax(190px, 1fr))', gap: 1.5, pt: 1 }}
    >
      {columns.map(({ header, use, examples }, index) => (
        <TextField
          key={index}
          select
          label={header || `Column ${index + 1}`}
          value={typeof use === 'string' || known.some(({ id }) => id === use) ? String(use) : NONE}
          helperText={clipped(examples.join(', '), 30)}
          onChange={({ target }) => void choose(index, target.value).catch(toastError)}
        >
          <MenuItem value={NONE}>
            <Muted>Leave it out</Muted>
          </MenuItem>
          <MenuItem value="name">{hasLastName ? 'First name' : 'The user’s name'}</MenuItem>
          <MenuItem value="lastName">Last name</MenuItem>
          {known.map(({ id, name }) => (
            <MenuItem key={id} value={String(id)}>
              {name}
            </MenuItem>
          ))}
          {header !== '' && use === null && !known.some(({ name }) => name === header) && (
            <MenuItem value={NEW}>New property {quoted(header)}</MenuItem>
          )}
        </TextField>
      ))}
    </Box>
  );
}

const outcomes = { refused: 'Refused', removed: 'To remove', changed: 'To change', added: 'To add' } as const;
type OutcomeName = keyof typeof outcomes;

/** It opens on the outcome that most needs attention. */
export function ImportOutcomes({ preview }: { readonly preview: ImportPreview }): ReactElement {
  const names = Object.keys(outcomes) as OutcomeName[];
  const [chosen, setChosen] = useState(names.find((name) => preview[name].count > 0) ?? 'added');
  const { count, examples } = preview[chosen];
  return (
    <Box sx={{ border: BORDER, borderRadius: 1.25, fontSize: 13 }}>
      <Stack direction="row" sx={{ alignItems: 'center', pr: 1.5, borderBottom: BORDER }}>
        <Tabs
          value={chosen}
          onChange={(_, name: OutcomeName) => setChosen(name)}
          sx={{ flex: 1, minHeight: 40, '& button': { minHeight: 40 } }}
        >
          {names.toReversed().map((name) => (
            <Tab
              key={name}
              value={name}
              label={`${outcomes[name]} (${preview[name].count.toLocaleString('en')})`}
            />
          ))}
        </Tabs>
        <Muted>{preview.unchanged.toLocaleString('en')} unchanged</Muted>
      </Stack>
      <Box
        role="tabpanel"
        tabIndex={0}
        sx={{
          display: 'grid',
          gridTemplateColumns: 'auto minmax(0, 1fr) minmax(0, 3fr)',
          alignContent: 'start',
          gap: '6px 16px',
          height: 220,
          p: 1.5,
          overflowY: 'auto',
          overflowWrap: 'anywhere',
        }}
      >
        {examples.map(({ line, name, description }, index) => (
          <Fragment key={index}>
            <Muted>{line !== undefined && `Line ${line}`}</Muted>
            <span>{name}</span>
            <span>{description}</span>
          </Fragment>
        ))}
        <Box sx={{ gridColumn: '1 / -1' }}>
          <Muted>
            {count === 0
              ? 'None.'
              : count > examples.length && `And ${(count - examples.length).toLocaleString('en')} more.`}
          </Muted>
        </Box>
      </Box>
    </Box>
  );
}
