/** The MOS and the ASR that are stored with a link. */
import { applyChange, OBSERVED } from '../../platform/changes/change.ts';
import type { Storage } from '../../platform/changes/storage.ts';
import type { Subject } from '../../platform/changes/subject.ts';
import { observe } from '../../platform/resources/observe.ts';
import { connectionStore } from './connections.ts';
import { peerConnectionStore } from './peer-connections.ts';

export type LinkKind = 'peerConnection' | 'connection';
export type Measure = 'mos' | 'asr';

const stores: Record<LinkKind, Subject> = {
  peerConnection: peerConnectionStore,
  connection: connectionStore,
};

export interface Measurement {
  readonly kind: LinkKind;
  readonly id: number;
  readonly measure: Measure;
  readonly value: number | null;
}

export function measurementsOf(
  link: Pick<Measurement, 'kind' | 'id'>,
  values: Partial<Record<Measure, number | undefined>>,
): Measurement[] {
  return (['mos', 'asr'] as const).flatMap((measure) =>
    values[measure] === undefined ? [] : { ...link, measure, value: values[measure] },
  );
}

export const keyOfMeasure = ({ kind, id, measure }: Omit<Measurement, 'value'>): string =>
  `${kind} ${id} ${measure}`;

export async function saveMeasurements(
  storage: Storage,
  measurements: readonly Measurement[],
  now = Date.now(),
): Promise<void> {
  if (measurements.length === 0) return;
  await applyChange(storage, OBSERVED, async (change) => {
    for (const one of measurements) {
      await observe(change, stores[one.kind], one.id, { [one.measure]: one.value });
      await change.db
        .insertInto('measurementTime')
        .values({ key: keyOfMeasure(one), measuredAt: now })
        .onConflict((conflict) => conflict.column('key').doUpdateSet({ measuredAt: now }))
        .execute();
    }
  });
}
