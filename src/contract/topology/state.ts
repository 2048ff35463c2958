import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { added, derived, labelled, wire } from '../wire/notes.ts';

export const operState = derived(
  enumeration({
    CREATED: 0,
    AVAILABLE: 1,
    NOT_AVAILABLE: { code: 2, label: 'Unavailable', spellings: ['UNAVAILABLE'] },
    PREDELETED: { code: 3, label: 'Gone from the device' },
    TEMP_NOT_AVAILABLE: { code: 4, label: 'Briefly unavailable' },
    NOT_SYNCED: 5,
  }),
);
export type OperState = z.output<typeof operState>;

export const grade = enumeration({ UNKNOWN: { label: 'Not measured' }, BAD: {}, FAIR: {}, GOOD: {} });
export type Grade = z.output<typeof grade>;

/** `isUsed` is null where the global quality settings decide. */
const measureUse = z.object({ isUsed: labelled(z.boolean().nullable().default(null), 'Used') });

const measure = measureUse.extend({ measurement: derived(z.number().nullable().default(null)) });

export const qualityUse = z
  .object({ mos: wire(measureUse.prefault({}), 'MOS'), asr: wire(measureUse.prefault({}), 'ASR') })
  .prefault({});
export type QualityUse = z.output<typeof qualityUse>;

export const quality = z
  .object({
    mos: wire(measure.prefault({}), 'MOS'),
    asr: wire(measure.prefault({}), 'ASR'),
    result: derived(grade.default('UNKNOWN')),
  })
  .prefault({});
export type Quality = z.output<typeof quality>;

export function useOf({ mos, asr }: QualityUse): QualityUse {
  return { mos: { isUsed: mos.isUsed }, asr: { isUsed: asr.isUsed } };
}

/** How many calls it carried in the last hour. */
export const recentCalls = derived(added(z.int().default(0)));
