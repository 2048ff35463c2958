import { UNKNOWN_FILE, type FileKind, type RecognizedFile } from '../../../contract/importing/import.ts';
import { piecesOf } from '../../../contract/spreadsheet/text-file.ts';
import { looksLikePrefixList } from '../../modules/routing/index.ts';
import { isUserList } from '../../modules/users/index.ts';
import { looksLikePastCalls } from '../comparison/index.ts';
import type { UploadedFile } from './source.ts';
import { importSources } from './sources.ts';

interface OtherFile {
  readonly kind: FileKind;
  readonly description: string;
  readonly fits: (start: string, bytes: Uint8Array) => boolean;
}

/** Files that have an import of their own. Calls and users have numbers too, so they come before prefixes. */
const otherFiles: readonly OtherFile[] = [
  {
    kind: 'CONFIGURATION',
    description: 'a Trunkline configuration file',
    fits: (start) => /^\s*\{/.test(start) && /"format"\s*:\s*\d/.test(start),
  },
  { kind: 'CALLS', description: 'a list of past calls', fits: looksLikePastCalls },
  { kind: 'USERS', description: 'a list of users', fits: isUserList },
  { kind: 'PREFIXES', description: 'a list of prefixes', fits: (_, bytes) => looksLikePrefixList(bytes) },
];

/** It throws a `FileFault` for a file that is not text. */
export function recognize(file: UploadedFile): RecognizedFile {
  const [start = ''] = piecesOf(file.bytes);
  for (const [kind, source] of importSources) {
    const description = source.recognize(file);
    if (description !== undefined) return { kind, description };
  }
  const other = otherFiles.find(({ fits }) => fits(start, file.bytes));
  return other ? { kind: other.kind, description: other.description } : UNKNOWN_FILE;
}
