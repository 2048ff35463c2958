/** What every origin of users has in common: a sync or a file that would remove many of them waits for confirmation. */
import { z } from 'zod';
import { nounOf } from '../kinds.ts';
import { idParams, operation, type IdParams, type Operation } from '../operation.ts';
import { added, derived } from '../wire/notes.ts';
import { counted } from '../wording.ts';

export type OriginKind = 'ldapServer' | 'entraTenant' | 'fileRepository';

/** A field of an origin: how many users its last sync or file would have removed, or 0 if nothing waits. */
export const heldRemovals = derived(added(z.int().default(0)));

/** The confirmation, as a parameter of a sync or an import: it may remove up to this many users. */
export const allowRemoving = z.int().min(0).optional();

/** "90 of the 100 users". */
export function shareInWords(removed: number, userCount: number): string {
  return `${removed.toLocaleString('en')} of the ${counted(userCount, 'user')}`;
}

function declining(kind: OriginKind): Operation<undefined, undefined, undefined, IdParams> {
  return operation({
    method: 'DELETE',
    path: `/ext/${kind}/{id}/heldRemoval`,
    summary: `Keep the ${nounOf(kind)}’s users whose removal waits for confirmation, and clear its alarm`,
    role: 'ADMIN',
    params: idParams,
  });
}

export const declineRemoval = {
  ldapServer: declining('ldapServer'),
  entraTenant: declining('entraTenant'),
  fileRepository: declining('fileRepository'),
} satisfies Record<OriginKind, Operation>;
