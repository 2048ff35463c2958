import type { RecognizedFile } from '../../../contract/importing/import.ts';
import type { UploadedFile } from './source.ts';
import { importSources } from './sources.ts';

export function recognize(file: UploadedFile): RecognizedFile {
  for (const [kind, source] of importSources) {
    const description = source.recognize(file);
    if (description !== undefined) return { kind, description };
  }
  return { kind: null, description: '' };
}
