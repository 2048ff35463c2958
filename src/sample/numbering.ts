/** What the sample's trunks and rules refer to: dial plans, lists of prefixes, and opening hours. */
import {
  attributeGroupStore,
  normalizationGroupStore,
  timeConditionStore,
} from '../configurator/modules/routing/index.ts';
import type { Change } from '../configurator/platform/changes/change.ts';
import { createFrom } from '../configurator/platform/resources/store.ts';
import type { Named } from '../contract/collections.ts';
import { weekday } from '../contract/routing/time-condition.ts';

/** The normalization group for what is dialled on each site's phones, where they do not send the full number. */
export const dialPlans: Record<string, string | undefined> = {
  London: 'UK dialling',
  'San Francisco': 'North American dialling',
  Chicago: 'North American dialling',
  Toronto: 'North American dialling',
  'New York': 'North American dialling',
};

const PUNCTUATION = ['[ ().-]', ''] as const;

const rewrites: Record<string, readonly (readonly [string, string])[]> = {
  'UK dialling': [PUNCTUATION, ['^00', '+'], ['^0(\\d{9,10})$', '+44$1']],
  'North American dialling': [PUNCTUATION, ['^011', '+'], ['^1?([2-9]\\d{9})$', '+1$1']],
  'To German national': [['^\\+49', '0']],
};

const prefixes = {
  'Premium-rate numbers': ['+449', '+4487[1-3]', '+1900', '+49900', '+3389'],
  'Canadian area codes': [
    204, 226, 249, 250, 289, 306, 343, 403, 416, 418, 437, 438, 450, 506, 514, 519, 587, 604, 613, 647, 705,
    709, 778, 780, 819, 902, 905,
  ].map((code) => `+1${code}`),
};

export async function createNumbering(change: Change): Promise<Named[]> {
  const created: Named[] = [];
  for (const [name, rules] of Object.entries(rewrites)) {
    created.push(
      await createFrom(change, normalizationGroupStore, {
        name,
        rules: rules.map(([pattern, replacement]) => ({ pattern, replacement })),
      }),
    );
  }
  for (const [name, values] of Object.entries(prefixes))
    created.push(await createFrom(change, attributeGroupStore, { name, values }));
  const days = weekday.options
    .slice(0, 6)
    .map((day) => ({ day, startTime: '08:00', endTime: day === 'SAT' ? '13:00' : '18:00' }));
  created.push(
    await createFrom(change, timeConditionStore, {
      name: 'Chicago office hours',
      type: 'WEEKLY',
      timeZone: 'America/Chicago',
      days,
    }),
  );
  return created;
}
