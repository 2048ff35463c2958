import type { NetworkNeeds } from '../network/index.ts';
import type { UserDirectory } from './user-directory.ts';
import type { UserLoader } from './user-loader.ts';

/** What storing an origin's users takes. */
export interface LoadingNeeds extends NetworkNeeds {
  readonly directory: UserDirectory;
  readonly loader: UserLoader;
}
