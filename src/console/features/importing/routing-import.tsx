/** The preview of a routing import, and then the import. */
import { Alert, Box, Button, LinearProgress, Stack, TextField, Typography } from '@mui/material';
import { useEffect, useMemo, useState, type ReactElement, type ReactNode } from 'react';
import { countOfChanges } from '../../../contract/change-summary.ts';
import type { Named } from '../../../contract/collections.ts';
import { importFromDevice } from '../../../contract/importing/device.ts';
import {
  importFiles,
  type ImportParams,
  type ImportResult,
  type RecognizedFile,
} from '../../../contract/importing/import.ts';
import type { Operation } from '../../../contract/operation.ts';
import { capitalized, quoted } from '../../../contract/wording.ts';
import { ApiError } from '../../api/api-error.ts';
import { useRequest, useWrite } from '../../api/mutations.ts';
import { useDebounced } from '../../api/use-debounced.ts';
import { UrlPicker, useUrlIds } from '../../domain/inputs/url-picker.tsx';
import { compactInput } from '../../ui/controls/search-box.tsx';
import { ImportDone } from './import-done.tsx';
import { ImportReport } from './import-report.tsx';

interface RoutingImportProps<Input, Params> {
  readonly operation: Operation<ImportResult, unknown, Input, Params & { dryRun: boolean }>;
  /** Pass the same objects until they change. */
  readonly params: Params;
  readonly body?: Input;
  readonly title: string;
  /** The choices that the import depends on. */
  readonly children?: ReactNode;
}

function RoutingImport<Input, Params extends object>({
  operation,
  params,
  body,
  title,
  children,
}: RoutingImportProps<Input, Params>): ReactElement {
  const preview = useRequest(operation);
  const write = useWrite(operation);
  const { mutate: readPreview } = preview;
  useEffect(() => readPreview({ params: { ...params, dryRun: true }, body }), [params, body, readPreview]);
  const result = write.data ?? preview.data;
  const error = write.error ?? preview.error;
  const isUpToDate = result !== undefined && countOfChanges(result) === 0;
  function previewAgain(): void {
    write.reset();
    readPreview({ params: { ...params, dryRun: true }, body });
  }
  return (
    <>
      {write.data ? (
        <ImportDone result={write.data} onUndone={previewAgain} />
      ) : (
        <Stack direction="row" sx={{ alignItems: 'center', flexWrap: 'wrap', gap: 1.5 }}>
          <Box sx={{ flex: '1 1 280px' }}>
            <Typography variant="h2">{capitalized(result?.description ?? title)}</Typography>
            <Typography variant="body2" color="textSecondary" sx={{ minHeight: '1.5em' }}>
              {result && outlookOf(result)}
            </Typography>
          </Box>
          {children}
          <Button
            variant="contained"
            disabled={!result || isUpToDate}
            loading={write.isPending}
            onClick={() => write.mutate({ params: { ...params, dryRun: false }, body })}
          >
            Import
          </Button>
        </Stack>
      )}
      {error && <Alert severity={asksForNode(error) ? 'info' : 'error'}>{error.message}</Alert>}
      {preview.isPending && <LinearProgress aria-label="Working out what it would make" />}
      {result && <ImportReport result={result} isDone={write.isSuccess} />}
    </>
  );
}

function asksForNode(error: Error): boolean {
  return error instanceof ApiError && error.path[0] === 'nodeId';
}

function outlookOf(result: ImportResult): string {
  const { node, group, items } = result;
  const isNewNode = items.some(({ kind, outcome }) => kind === 'node' && outcome === 'created');
  const place = node ? `${isNewNode ? 'It makes' : 'It is for'} the node ${quoted(node.name)}. ` : '';
  if (!group) return `${place}It has no routing rules.`;
  if (countOfChanges(result) === 0) return `${place}Everything is already as it says.`;
  return group.isLocked
    ? `${place}Its rules go into the locked group ${quoted(group.name)}.`
    : `${place}The group ${quoted(group.name)} is unlocked, so its rules change for live calls at once.`;
}

export function DeviceImport({ device }: { readonly device: Named }): ReactElement {
  const params = useMemo(() => ({ nodeId: device.id }), [device.id]);
  return <RoutingImport operation={importFromDevice} params={params} title={`Reading ${device.name}`} />;
}

export function FileImport({
  files,
  recognized,
}: {
  readonly files: readonly File[];
  readonly recognized: RecognizedFile;
}): ReactElement {
  const [nodeId] = useUrlIds('node');
  const [typedName, setTypedName] = useState('');
  const name = useDebounced(typedName.trim(), 400);
  const params = useMemo(
    (): Omit<ImportParams, 'dryRun'> => (nodeId !== undefined ? { nodeId } : name ? { name } : {}),
    [nodeId, name],
  );
  const body = useMemo(() => {
    const form = new FormData();
    for (const file of files) form.append('file', file);
    return form;
  }, [files]);
  return (
    <RoutingImport operation={importFiles} params={params} body={body} title={recognized.description}>
      <UrlPicker name="node" kind="node" label="For the node" width={220} />
      {nodeId === undefined && (
        <TextField
          label="Or name a new one"
          value={typedName}
          onChange={({ target }) => setTypedName(target.value)}
          sx={{ ...compactInput, width: 200 }}
        />
      )}
    </RoutingImport>
  );
}
