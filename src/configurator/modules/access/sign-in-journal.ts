import { clipped } from '../../../contract/wording.ts';
import { applyChange } from '../../platform/changes/change.ts';
import type { Actor } from '../../platform/changes/journal-entry.ts';
import type { Storage } from '../../platform/changes/storage.ts';

const descriptions = { SIGN_IN: 'Signed in', SIGN_OUT: 'Signed out', SIGN_IN_FAILED: 'Failed to sign in' };

/** After a failure the name is whatever was typed, so it is cut down to something that can be shown. */
export function journalSignIn(
  storage: Storage,
  action: keyof typeof descriptions,
  { name, address }: Actor,
  detail?: string,
): Promise<void> {
  const actor = { name: clipped(name.replace(/[\p{Cc}\p{Cs}]/gu, '\uFFFD'), 120), address };
  return applyChange(storage, actor, (change) => {
    change.headline = { action, description: descriptions[action] + (detail ? ` ${detail}` : '') };
    return Promise.resolve();
  });
}
