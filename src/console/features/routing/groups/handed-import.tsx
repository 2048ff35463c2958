import { TextField } from '@mui/material';
import { useState, type ReactElement } from 'react';
import { attributeGroups } from '../../../../contract/routing/attribute-group.ts';
import { importAttributeList, type ListChoices } from '../../../../contract/routing/prefix-import.ts';
import { quoted, unusedName } from '../../../../contract/wording.ts';
import { attributeGroupNames } from '../../../api/attribute-groups.ts';
import { useWrite } from '../../../api/mutations.ts';
import { useItems } from '../../../api/queries.ts';
import { useHandedFile } from '../../../ui/files/handed-file.ts';
import { ImportDialog } from './import-dialog.tsx';
import { Choice } from './list-choices.tsx';

const NEW = 'new';

/** Imports the file that the Import page passed on, into a saved group or a new one. */
export function HandedImport(): ReactElement | null {
  const file = useHandedFile();
  const [isOpen, setOpen] = useState(true);
  return file && isOpen ? <GroupImport file={file} onClose={() => setOpen(false)} /> : null;
}

function GroupImport({ file, onClose }: { readonly file: File; readonly onClose: () => void }): ReactElement {
  const groups = useItems(attributeGroupNames);
  const [chosen, setChosen] = useState(NEW);
  const [typed, setTyped] = useState<string>();
  const creating = useWrite(attributeGroups.create);
  const importing = useWrite(importAttributeList);
  const name = typed ?? unusedName(file.name.replace(/\.\w+$/, ''), groups);
  const id = chosen === NEW ? undefined : Number(chosen);
  const options = groups
    .filter(({ type }) => type === 'PREFIX')
    .map((group) => ({ value: String(group.id), label: group.name }));

  function add(values: readonly string[], choices: ListChoices): Promise<unknown> {
    return id === undefined
      ? creating.mutateAsync({ body: { name, values: [...values] } })
      : importing.mutateAsync({ params: { ...choices, id, dryRun: false }, body: file });
  }
  return (
    <ImportDialog
      title={`Import ${quoted(file.name)}`}
      file={file}
      type="PREFIX"
      groupId={id}
      isDisabled={id === undefined && name.trim() === ''}
      onAdd={add}
      onClose={onClose}
    >
      {options.length > 0 && (
        <Choice
          label="Add to"
          value={chosen}
          options={[{ value: NEW, label: 'A new group' }, ...options]}
          onChange={setChosen}
        />
      )}
      {id === undefined && (
        <TextField
          label="Name of the new group"
          value={name}
          onChange={({ target }) => setTyped(target.value)}
        />
      )}
    </ImportDialog>
  );
}
