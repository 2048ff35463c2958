import { createHash, type Hash } from 'node:crypto';
import { isList } from '../../../contract/collections.ts';
import { STEP, type Stepwise } from '../../../engine/stepwise.ts';

/** A hash of the value's JSON. It pauses within a long list, which may be the value or lie in a list that is. */
export function* digestOf(value: unknown): Stepwise<string> {
  const hash = createHash('sha256');
  yield* addJson(hash, value);
  return hash.digest('base64url').slice(0, 20);
}

function isLong(value: unknown): value is unknown[] {
  return isList(value) && value.length > STEP;
}

function* addJson(hash: Hash, value: unknown): Stepwise<void> {
  if (isLong(value)) {
    for (let start = 0; start < value.length; start += STEP) {
      hash
        .update(start === 0 ? '[' : ',')
        .update(JSON.stringify(value.slice(start, start + STEP)).slice(1, -1));
      yield;
    }
    hash.update(']');
  } else if (isList(value) && value.some(isLong)) {
    for (const [index, entry] of value.entries()) yield* addJson(hash.update(index === 0 ? '[' : ','), entry);
    hash.update(']');
  } else hash.update(JSON.stringify(value ?? null));
}
