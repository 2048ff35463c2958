import type { FileKind } from '../../../contract/importing/import.ts';
import { mediantSource } from './mediant/index.ts';
import type { ImportSource } from './source.ts';
import { teamsSource } from './teams/index.ts';

/** In the order in which they are asked about a file. */
export const importSources: ReadonlyMap<FileKind, ImportSource> = new Map<FileKind, ImportSource>([
  ['MEDIANT', mediantSource],
  ['TEAMS', teamsSource],
]);
