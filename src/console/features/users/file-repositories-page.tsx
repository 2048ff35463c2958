import { Button } from '@mui/material';
import { CircleHelp, FileSpreadsheet, Upload } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { useWatch } from 'react-hook-form';
import { labelOf } from '../../../contract/enumeration.ts';
import {
  fileRepositories,
  repositoryStatus,
  uploadUsers,
  type FileRepository,
} from '../../../contract/identity/file-repository.ts';
import { useCan, useHasAdditions } from '../../api/capabilities.ts';
import { useItems } from '../../api/queries.ts';
import { ReferenceInput } from '../../domain/inputs/picker.tsx';
import { ResourcePage } from '../../domain/resources/resource-page.tsx';
import { AVAILABLE, UNAVAILABLE } from '../../domain/status/status-styles.ts';
import { RowButton } from '../../ui/controls/command-menu.tsx';
import type { StatusStyle } from '../../ui/display/status-icon.tsx';
import { CheckInput, FormSection, NumberInput, SelectInput, TextInput } from '../../ui/form/fields.tsx';
import { nameColumn, statusColumn, timeColumn, type Column } from '../../ui/grid/column.tsx';
import { useSetUrl, useUrlNumber } from '../../ui/url-state.ts';
import { HELD, heldInWords, HeldRemovalDialog, reviewColumns } from './held-removal.tsx';
import { ImportDialog } from './import-dialog.tsx';
import { MappingsInput } from './mappings-input.tsx';
import { userCountColumn } from './user-count-column.tsx';

const statusStyles: Record<FileRepository['status'], Omit<StatusStyle, 'word'>> = {
  INITIALIZING: { icon: CircleHelp, colour: 'muted' },
  ACTIVE: AVAILABLE,
  ERROR: UNAVAILABLE,
};

const separators = [
  { value: ',', label: 'Comma' },
  { value: ';', label: 'Semicolon' },
  { value: '|', label: 'Bar' },
  { value: '\t', label: 'Tab' },
];

function RepositoryForm(): ReactElement {
  const hasHeaders = useWatch({ name: 'hasHeaders' }) as boolean;
  const hasAdditions = useHasAdditions();
  const sourceInput = (header: string, column: string, label: string): ReactElement =>
    hasHeaders ? (
      <TextInput name={header} label={label} />
    ) : (
      <NumberInput name={column} label={`${label} number`} />
    );
  return (
    <>
      <TextInput name="name" label="Name" autoFocus />
      <ReferenceInput
        name="uniquePropertyId"
        label="Users are told apart by"
        kind="property"
        whenEmpty="Their name"
        hint="Leave it empty for their name. With a staff number here, people can share a name or change theirs."
      />
      <SelectInput
        name="delimiter"
        label="Separator"
        options={separators}
        hint="A file that plainly uses another is read all the same."
      />
      <CheckInput name="hasHeaders" label="Its files have a header row" />
      <FormSection title="Columns" hint="Leave these empty to have them guessed from the first file.">
        {sourceInput('nameHeader', 'nameColumn', 'Name column')}
        {hasAdditions && sourceInput('lastNameHeader', 'lastNameColumn', 'Last name column')}
        <MappingsInput blank={{ header: '', column: null }}>
          {(within) => sourceInput(`${within}header`, `${within}column`, 'From column')}
        </MappingsInput>
      </FormSection>
    </>
  );
}

export function FileRepositoriesPage(): ReactElement {
  const mayImport = useCan(uploadUsers);
  const setUrl = useSetUrl();
  const importingId = useUrlNumber('import');
  const reviewedId = useUrlNumber('review');
  const repositories = useItems(fileRepositories);
  const importing = repositories.find(({ id }) => id === importingId);
  const reviewed = repositories.find(({ id, heldRemovals }) => id === reviewedId && heldRemovals > 0);
  const columns = useMemo((): Column<FileRepository>[] => {
    const button = ({ id }: FileRepository): ReactElement => (
      <RowButton label="Import a file" icon={Upload} onClick={() => setUrl({ import: id }, 'push')} />
    );
    return [
      nameColumn(),
      statusColumn('State', ({ status, heldRemovals }) =>
        heldRemovals > 0 ? HELD : { ...statusStyles[status], word: labelOf(repositoryStatus, status) },
      ),
      userCountColumn('fileRepository'),
      timeColumn('Last import', ({ lastImportAt }) => lastImportAt),
      { header: 'Result', text: (row) => heldInWords(row) ?? row.description, flex: 3 },
      ...(mayImport ? reviewColumns(repositories, (id) => setUrl({ review: id }, 'push')) : []),
      ...(mayImport ? [{ header: 'Import', width: 150, text: () => '', cell: button }] : []),
    ];
  }, [mayImport, repositories, setUrl]);

  return (
    <ResourcePage
      resource={fileRepositories}
      icon={FileSpreadsheet}
      lead="Lists of users that come as CSV files or workbooks. Each import makes the list match the file."
      columns={columns}
      form={RepositoryForm}
      width={640}
      deleteWarning="Its users go with it."
    >
      {importing && <ImportDialog repository={importing} onClose={() => setUrl({ import: undefined })} />}
      {mayImport && reviewed && (
        <HeldRemovalDialog
          kind="fileRepository"
          origin={reviewed}
          onClose={() => setUrl({ review: undefined })}
          confirm={
            <Button variant="contained" onClick={() => setUrl({ review: undefined, import: reviewed.id })}>
              Choose the file again
            </Button>
          }
        >
          They are missing from the last file, which may have been cut short. Nobody has been changed yet. To
          go ahead, choose the file again: its preview shows who would go.
        </HeldRemovalDialog>
      )}
    </ResourcePage>
  );
}
