import type { FileKind } from '../../../contract/importing/import.ts';
import type { ImportSource } from './source.ts';
import { teamsSource } from './teams/index.ts';

/** In the order in which they are asked about a file. */
export const importSources: ReadonlyMap<FileKind, ImportSource> = new Map<FileKind, ImportSource>([
  ['TEAMS', teamsSource],
]);
