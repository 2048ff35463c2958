/** An origin that suddenly lacks many of its users is more often broken than right, so their removal waits for a yes. */
import type { Named } from '../../../contract/collections.ts';
import { declineRemoval, shareInWords, type OriginKind } from '../../../contract/identity/held-removal.ts';
import { keyOf, nounOf, type Reference } from '../../../contract/kinds.ts';
import { counted, plural, quoted } from '../../../contract/wording.ts';
import type { Change } from '../../platform/changes/change.ts';
import { getItem, type Subject } from '../../platform/changes/subject.ts';
import { handle, type Handler } from '../../platform/http/handler.ts';
import { Refusal } from '../../platform/refusal.ts';
import { observe } from '../../platform/resources/observe.ts';
import { setFault } from '../alarms/index.ts';
import type { UserDiff } from './user-diff.ts';

const LARGE_SHARE = 0.2;
/** In a small origin, one or two leavers are a large share. */
const FEWEST_HELD = 5;

type OriginSubject = Subject<Named & { readonly heldRemovals: number }>;

export function isLargeRemoval({ absent, size, formerSize }: UserDiff): boolean {
  if (size === 0) return absent.size > 0;
  return absent.size >= FEWEST_HELD && absent.size > formerSize * LARGE_SHARE;
}

export class HeldRemoval extends Refusal {
  readonly count: number;
  /** "90 of the 100 users". */
  readonly share: string;

  constructor(originName: string, { absent, formerSize }: UserDiff) {
    const share = shareInWords(absent.size, formerSize);
    super(
      'invalid',
      `This would remove ${share} of ${quoted(originName)}, so nobody has been changed. ` +
        `To go ahead, confirm it in the console, or repeat the request with allowRemoving=${absent.size}.`,
    );
    this.count = absent.size;
    this.share = share;
  }
}

/** Throws `HeldRemoval`, for the origin to pass to `holdRemoval`. */
export function checkRemoval({ name }: Named, diff: UserDiff, allowed = 0): void {
  if (isLargeRemoval(diff) && diff.absent.size > allowed) throw new HeldRemoval(name, diff);
}

/** What a load did, for the journal. */
export function outcomeInWords(diff: UserDiff): string {
  return diff.inWords() + (isLargeRemoval(diff) ? ', as confirmed' : '');
}

function alarmKey(origin: Reference): string {
  return `heldRemoval:${keyOf(origin)}`;
}

export async function holdRemoval(
  change: Change,
  subject: OriginSubject,
  { id, name }: Named,
  { count, share }: HeldRemoval,
): Promise<void> {
  const { kind } = subject;
  if (!(await observe(change, subject, id, { heldRemovals: count }))) return;
  await setFault(change, alarmKey({ kind, id }), {
    source: name,
    name: 'Removal of users held',
    severity: 'MAJOR',
    type: 'PROCESSING_ERROR_ALARM',
    probableCause: 'THRESHOLD_CROSSED',
    description: `${share} would be removed, so nobody has been changed. Confirm or decline it in the list of ${plural(nounOf(kind))}.`,
  });
}

export function clearRemovalAlarm(change: Change, origin: Reference, reason: string): Promise<void> {
  return setFault(change, alarmKey(origin), undefined, reason);
}

/** For a load that saw all of the origin's users, which takes the place of any that was held. */
export async function settleRemoval(
  change: Change,
  subject: OriginSubject,
  id: number,
  diff: UserDiff,
): Promise<void> {
  await observe(change, subject, id, { heldRemovals: 0 });
  const reason = isLargeRemoval(diff)
    ? 'The removal was confirmed.'
    : 'The users have been read again since.';
  await clearRemovalAlarm(change, { kind: subject.kind, id }, reason);
}

/** `columnsAfter` gives what else the origin's row says once a removal is declined. */
export function declineHandler(
  kind: OriginKind,
  subject: OriginSubject,
  columnsAfter: (change: Change) => object,
): Handler {
  return handle(declineRemoval[kind], (request) =>
    request.change(async (change) => {
      const { id, name, heldRemovals } = await getItem(change.db, subject, request.params.id);
      if (heldRemovals === 0) return;
      await observe(change, subject, id, { ...columnsAfter(change), heldRemovals: 0 });
      await clearRemovalAlarm(change, { kind, id }, 'The removal was declined.');
      change.headline = {
        action: 'KEEP_USERS',
        description: `Declined to remove ${counted(heldRemovals, 'user')} of ${quoted(name)}`,
      };
    }),
  );
}
