/** A router's count of callers: its own calls at once, and other routers' as the configurator passes them on. */
import {
  LONGEST_CALLER,
  type CallersPosition,
  type SharedCallers,
  type SharedListing,
} from '../contract/limits/guard-callers.ts';
import { clippedLine } from '../contract/wording.ts';
import type { Guarding } from '../engine/call.ts';
import type { GuardIndex } from '../engine/guards/guard-index.ts';
import { CallerTables } from '../engine/guards/known-callers.ts';
import type { Recorder } from './recorder.ts';

type GuardRecorder = Pick<Recorder, 'recordHit' | 'recordTrip'>;

export class GuardedCallers extends CallerTables {
  /** It grows whenever a caller is listed or released. */
  revision = 0;
  position: CallersPosition = { listingsAfter: 0, hitsAfter: 0, withOwn: true };
  readonly #recorder: GuardRecorder;

  constructor(recorder: GuardRecorder) {
    super();
    this.#recorder = recorder;
  }

  count({ caller, hit, guards }: Guarding, sourceUser: string): void {
    for (const guard of guards) {
      const counting = this.of(guard.id).count(guard, caller, hit);
      if (counting.is === 'COUNTED') this.#recorder.recordHit([guard.id, caller, hit.at, hit.key]);
      if (counting.is === 'COUNTED' || counting.is === 'IGNORED') continue;
      if (counting.is === 'TRIPPED') this.revision++;
      const { since, until } = counting.listing;
      const earlierCalls = counting.is === 'TRIPPED' ? counting.earlierCalls : guard.maxCalls;
      const sentAs = clippedLine(sourceUser, LONGEST_CALLER);
      this.#recorder.recordTrip({
        guardId: guard.id,
        caller,
        sentAs,
        since,
        until,
        earlierCalls,
        newCalls: 1,
      });
    }
  }

  /** Listings first, since they say which hits are used up. */
  take({ byId }: GuardIndex, shared: SharedCallers, now: number): void {
    const { listings, hits, listingsAfter, hitsAfter, hasMore } = shared;
    this.takeListings(listings, now);
    for (const [guardId, caller, at, key] of hits) {
      const guard = byId.get(guardId);
      const counting = guard && this.of(guardId).merge(guard, caller, { at, key }, now);
      if (counting?.is !== 'TRIPPED') continue;
      this.revision++;
      const { since, until } = counting.listing;
      const earlierCalls = counting.earlierCalls + 1;
      this.#recorder.recordTrip({ guardId, caller, sentAs: '', since, until, earlierCalls, newCalls: 0 });
    }
    this.position = { listingsAfter, hitsAfter, withOwn: this.position.withOwn && hasMore };
  }

  takeListings(listings: readonly SharedListing[], now: number): void {
    for (const { guardId, caller, ...listing } of listings) this.of(guardId).take(caller, listing, now);
    this.revision += listings.length;
  }

  /** The configurator may come back with a restored backup. */
  askForAllListings(): void {
    this.position = { ...this.position, listingsAfter: 0 };
  }

  forgetOtherGuards({ byId }: GuardIndex): void {
    for (const guardId of this.byGuard.keys())
      if (!byId.has(guardId) && this.byGuard.delete(guardId)) this.revision++;
  }

  listingsAt(now: number): SharedListing[] {
    return [...this.byGuard].flatMap(([guardId, table]) =>
      Array.from(table.listedAt(now), ([caller, listing]) => ({ guardId, caller, ...listing })),
    );
  }
}
