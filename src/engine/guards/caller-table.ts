/** One guard's counting. Routers, test route and the replay all use it, and give it the time. */
import { MOST_LISTED_CALLERS, type SharedListing } from '../../contract/limits/guard-callers.ts';
import type { Guard } from '../../contract/limits/guard.ts';
import { RecentHits, SAME_CALL_MS, type Hit } from './recent-hits.ts';

export type Rate = Pick<Guard, 'maxCalls' | 'perSeconds' | 'blockSeconds'>;

/** The time for which a caller is blocked or reported. */
export type Listing = Pick<SharedListing, 'since' | 'until' | 'releasedAt'>;

export type Counting =
  /** A second question about a call, or a call past the limit while the list is full. */
  | { readonly is: 'IGNORED' }
  | { readonly is: 'COUNTED' }
  | { readonly is: 'TRIPPED'; readonly listing: Listing; readonly earlierCalls: number }
  | { readonly is: 'LISTED'; readonly listing: Listing };

const IGNORED: Counting = { is: 'IGNORED' };
const COUNTED: Counting = { is: 'COUNTED' };

/** Of a listed caller, to tell a second question about one of them. */
const CALLS_REMEMBERED = 8;
const SWEEP_MS = 1000;

export function endOf({ until, releasedAt }: Listing): number {
  return releasedAt ?? until;
}

export function holdsAt({ until, releasedAt }: Listing, now: number): boolean {
  return releasedAt === null && now < until;
}

export class CallerTable {
  readonly #hits = new RecentHits();
  /** One that has ended stays, since it says up to when the caller's hits are used up. */
  readonly #listed = new Map<string, { listing: Listing; lastCalls: readonly Hit[] }>();
  #sweptAt = -Infinity;

  isListed(caller: string, now: number): boolean {
    const entry = this.#listed.get(caller);
    return entry !== undefined && holdsAt(entry.listing, now);
  }

  wouldTrip({ maxCalls, perSeconds }: Rate, caller: string, hit: Hit): boolean {
    return (
      this.#hits.countAfter(caller, hit.at - perSeconds * 1000) >= maxCalls && !this.#hits.has(caller, hit)
    );
  }

  /** A trip uses the caller's count up, so it starts from 0 when the listing ends. */
  count(rate: Rate, caller: string, hit: Hit): Counting {
    const entry = this.#listed.get(caller);
    if (entry && holdsAt(entry.listing, hit.at)) {
      if (entry.lastCalls.some(({ key, at }) => key === hit.key && hit.at - at < SAME_CALL_MS))
        return IGNORED;
      entry.lastCalls = [...entry.lastCalls.slice(1 - CALLS_REMEMBERED), hit];
      return { is: 'LISTED', listing: entry.listing };
    }
    if (this.#hits.has(caller, hit)) return IGNORED;
    // Another router's hit can be older than those that are here.
    const latest = Math.max(hit.at, this.#hits.of(caller).at(-1)?.at ?? 0);
    const windowStart = latest - rate.perSeconds * 1000;
    if (hit.at <= windowStart) return IGNORED;
    const earlierCalls = this.#hits.countAfter(caller, windowStart);
    if (earlierCalls < rate.maxCalls) {
      this.#hits.add(caller, hit, windowStart);
      return COUNTED;
    }
    if (!this.#hasRoomFor(caller, MOST_LISTED_CALLERS, latest)) return IGNORED;
    // A release has the configurator's time, which may be ahead.
    const since = Math.max(latest, (entry?.listing.releasedAt ?? -1) + 1);
    const listing = { since, until: since + rate.blockSeconds * 1000, releasedAt: null };
    this.#listed.set(caller, {
      listing,
      lastCalls: [...this.#hits.of(caller).slice(1 - CALLS_REMEMBERED), hit],
    });
    this.#hits.dropUpTo(caller, Infinity);
    return { is: 'TRIPPED', listing, earlierCalls };
  }

  /** For a hit that was counted elsewhere, or before a restart. */
  merge(rate: Rate, caller: string, hit: Hit, now: number): Counting {
    const entry = this.#listed.get(caller);
    const isSpent = hit.at <= now - rate.perSeconds * 1000 || (entry && hit.at < endOf(entry.listing));
    return isSpent ? IGNORED : this.count(rate, caller, hit);
  }

  /** What the configurator has stored wins, unless it ended before the listing that is here began. */
  take(caller: string, listing: Listing, now: number): void {
    const entry = this.#listed.get(caller);
    if (entry && (listing.releasedAt ?? listing.until - 1) < entry.listing.since) return;
    // Beside those of this table that the configurator had no room for.
    if (!this.#hasRoomFor(caller, 2 * MOST_LISTED_CALLERS, now)) return;
    this.#listed.set(caller, { listing, lastCalls: entry?.lastCalls ?? [] });
    this.#hits.dropUpTo(caller, listing.releasedAt ?? listing.until - 1);
  }

  *listedAt(now: number): Iterable<[caller: string, listing: Listing]> {
    for (const [caller, { listing }] of this.#listed) if (holdsAt(listing, now)) yield [caller, listing];
  }

  /** No listing that holds gives way to a new one, so a flood lifts no block. */
  #hasRoomFor(caller: string, most: number, now: number): boolean {
    if (this.#listed.size < most || this.#listed.has(caller)) return true;
    if (now - this.#sweptAt < SWEEP_MS) return false;
    this.#sweptAt = now;
    for (const [other, { listing }] of this.#listed) if (!holdsAt(listing, now)) this.#listed.delete(other);
    return this.#listed.size < most;
  }
}
