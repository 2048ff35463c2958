import { Alert, Box, Link } from '@mui/material';
import { UsersRound } from 'lucide-react';
import type { ReactElement } from 'react';
import { useWatch } from 'react-hook-form';
import { Link as RouterLink } from 'react-router';
import { properties, type Property } from '../../../contract/identity/property.ts';
import {
  comparison,
  conditionInWords,
  tryUserGroup,
  userGroups,
  type UserGroup,
} from '../../../contract/identity/user-group.ts';
import { keyOf } from '../../../contract/kinds.ts';
import { counted, listed } from '../../../contract/wording.ts';
import { useAnswer, useItems } from '../../api/queries.ts';
import { useDebounced } from '../../api/use-debounced.ts';
import { ResourcePage } from '../../domain/resources/resource-page.tsx';
import { ChipsInput } from '../../ui/form/chips-input.tsx';
import {
  FieldRow,
  FormSection,
  optionsOf,
  SelectInput,
  TextInput,
  type Option,
} from '../../ui/form/fields.tsx';
import { RowsInput } from '../../ui/form/rows-input.tsx';
import { useField, type FieldProps } from '../../ui/form/use-field.ts';
import { nameColumn, type Column } from '../../ui/grid/column.tsx';
import { Muted } from '../../ui/layout/panel.tsx';
import { BORDER, colour } from '../../ui/tokens.ts';

const MOST_SHOWN = 8;

const columns: Column<UserGroup>[] = [
  nameColumn(),
  {
    header: 'Who is in it',
    flex: 3,
    text: ({ conditions }) => listed(conditions.map(conditionInWords)) || 'Everyone',
  },
  { header: 'Found by', text: ({ dialable }) => dialable },
  {
    header: 'Members',
    width: 130,
    text: () => '',
    cell: ({ id }) => (
      <Link
        component={RouterLink}
        to={`/users?group=${keyOf({ kind: 'userGroup', id })}`}
        onClick={(event) => event.stopPropagation()}
      >
        Show users
      </Link>
    ),
  },
];

function ValuesInput(props: FieldProps): ReactElement {
  const { value = [], setValue, input } = useField<string[]>(props);
  return (
    <ChipsInput
      input={input}
      values={value}
      onChange={setValue}
      faultOf={() => undefined}
      placeholder="Type one, then Enter"
    />
  );
}

/** Who would be in the group as the form now defines it. */
function DryRun(): ReactElement {
  const [dialable, conditions] = useWatch({ name: ['dialable', 'conditions'] }) as unknown[];
  const body = useDebounced(tryUserGroup.body?.safeParse({ dialable, conditions }).data ?? null);
  const { data, error } = useAnswer(
    'user',
    tryUserGroup,
    { body: body ?? undefined, paging: { limit: MOST_SHOWN } },
    { enabled: body !== null },
  );
  if (error) return <Alert severity="warning">{error.message}</Alert>;
  if (!body || !data) return <Muted>Finish the conditions to see who they take.</Muted>;
  const { users: first, total = first.length } = data;
  return (
    <Box
      role="status"
      sx={{ p: 1.5, fontSize: 13, bgcolor: colour('page'), border: BORDER, borderRadius: 1.25 }}
    >
      <b>{counted(total, 'user')}</b>
      {first.map(({ id, name }) => (
        <div key={id}>{name}</div>
      ))}
      {total > first.length && <Muted>and {(total - first.length).toLocaleString('en')} more</Muted>}
    </Box>
  );
}

function UserGroupForm(): ReactElement {
  const known = useItems(properties);
  const named = (some: readonly Property[]): Option<string>[] =>
    some.map(({ name }) => ({ value: name, label: name }));
  const dialables = known.filter(({ isDialable }) => isDialable);
  return (
    <>
      <FieldRow>
        <TextInput name="name" label="Name" autoFocus />
        <SelectInput
          name="dialable"
          label="Found by"
          options={named(dialables)}
          hint={
            dialables.length > 0
              ? 'The property that a call’s number is looked up in.'
              : 'First mark a property as dialable.'
          }
        />
      </FieldRow>
      <FormSection title="Who is in it" lead="Every condition must hold, with any of its values.">
        <RowsInput
          name="conditions"
          noun="condition"
          template="minmax(0, 3fr) minmax(0, 3fr) minmax(0, 5fr)"
          blank={{ property: '', operator: 'EQUALS', values: [] }}
        >
          {(within) => (
            <>
              <SelectInput name={`${within}property`} label="Property" options={named(known)} />
              <SelectInput name={`${within}operator`} label="Test" options={optionsOf(comparison)} />
              <ValuesInput name={`${within}values`} label="Values" />
            </>
          )}
        </RowsInput>
      </FormSection>
      <FormSection title="It would hold">
        <DryRun />
      </FormSection>
    </>
  );
}

export function UserGroupsPage(): ReactElement {
  return (
    <ResourcePage
      resource={userGroups}
      icon={UsersRound}
      lead="Users who share something, so that a rule can take calls from them or to them."
      columns={columns}
      form={UserGroupForm}
      width={680}
    />
  );
}
