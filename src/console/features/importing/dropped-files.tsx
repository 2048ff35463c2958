import { Alert, Button, Chip, LinearProgress, Stack } from '@mui/material';
import { FileText, Plus } from 'lucide-react';
import { useEffect, type ReactElement } from 'react';
import { LARGEST_IMPORT, recognizeFile, UNKNOWN_FILE } from '../../../contract/importing/import.ts';
import { useRequest } from '../../api/mutations.ts';
import { useFileChooser } from '../../ui/files/use-file-chooser.tsx';
import { HandOver } from './hand-over.tsx';
import { FileImport } from './routing-import.tsx';

interface DroppedFilesProps {
  readonly files: readonly File[];
  readonly onChange: (files: readonly File[]) => void;
}

const keyOfFile = ({ name, size, lastModified }: File): string => `${name} ${size} ${lastModified}`;

/** The first file says what they all are. */
export function DroppedFiles({ files, onChange }: DroppedFilesProps): ReactElement {
  const [first] = files;
  // Only a list of users or of calls can be that large.
  const isTooLarge = first !== undefined && first.size > LARGEST_IMPORT;
  const { mutate, data, error, variables } = useRequest(recognizeFile);
  useEffect(() => {
    if (first && !isTooLarge) mutate({ body: first });
  }, [first, isTooLarge, mutate]);
  const recognized = isTooLarge ? UNKNOWN_FILE : variables?.body === first ? data : undefined;
  const chooser = useFileChooser('Add files', true, (more) =>
    onChange([...files.filter(({ name }) => !more.some((one) => one.name === name)), ...more]),
  );
  return (
    <>
      <Stack direction="row" sx={{ alignItems: 'center', flexWrap: 'wrap', gap: 1 }}>
        {files.map((file) => (
          <Chip
            key={keyOfFile(file)}
            icon={<FileText size={14} />}
            label={file.name}
            onDelete={() => onChange(files.filter((other) => other !== file))}
          />
        ))}
        {recognized?.kind === 'TEAMS' && (
          <Button startIcon={<Plus />} onClick={chooser.open}>
            Add files
          </Button>
        )}
        {chooser.input}
      </Stack>
      {error && !isTooLarge ? (
        <Alert severity="error">{error.message}</Alert>
      ) : !recognized || !first ? (
        <LinearProgress aria-label="Reading the file" />
      ) : recognized.kind === 'MEDIANT' || recognized.kind === 'TEAMS' ? (
        <FileImport key={files.map(keyOfFile).join()} files={files} recognized={recognized} />
      ) : (
        <HandOver key={keyOfFile(first)} file={first} kind={recognized.kind} others={files.length - 1} />
      )}
    </>
  );
}
