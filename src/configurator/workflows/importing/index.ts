/** Imports another system's routing. Each source is a folder, listed in sources.ts. */
import { importFiles, recognizeFile, UNKNOWN_FILE } from '../../../contract/importing/import.ts';
import { listed, quoted } from '../../../contract/wording.ts';
import { handle } from '../../platform/http/handler.ts';
import type { Module } from '../../platform/module.ts';
import { Refusal } from '../../platform/refusal.ts';
import { mediantHandlers } from './mediant/index.ts';
import { recognize } from './recognize.ts';
import { runImport } from './run-import.ts';
import type { ImportSource, UploadedFile } from './source.ts';
import { importSources } from './sources.ts';
import { importTeamsHandler } from './teams/index.ts';
import { uploadedFiles } from './uploaded-files.ts';

/** The one source that all the files are from, and what they are. */
function sourceOf(files: readonly UploadedFile[]): { source: ImportSource; description: string } {
  const found = files.map((file) => {
    const { kind, description } = recognize(file);
    const source = kind && importSources.get(kind);
    if (source) return { source, description };
    const subject = file.name === '' ? 'The file' : quoted(file.name);
    throw new Refusal(
      'invalid',
      `${subject} ${kind ? `looks like ${description}, and ` : ''}is neither a Mediant's INI file or CLI script, nor Teams' dial plans, routes or policies.`,
    );
  });
  const [source, other] = new Set(found.map((one) => one.source));
  if (!source || other)
    throw new Refusal('invalid', 'The files are from different systems. Import one system at a time.');
  return { source, description: listed([...new Set(found.map(({ description }) => description))], 'and') };
}

export function importingWorkflow(): Module {
  return {
    handlers: [
      ...mediantHandlers,
      handle(recognizeFile, async (request) => {
        const [file] = await uploadedFiles(request);
        return file ? recognize(file) : UNKNOWN_FILE;
      }),
      handle(importFiles, async (request) => {
        const files = await uploadedFiles(request);
        const { source, description } = sourceOf(files);
        return runImport(request, description, (change) => source.apply(change, files, request.params));
      }),
      importTeamsHandler,
    ],
  };
}
