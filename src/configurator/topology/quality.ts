import type { Quality, QualityUse } from '../../contract/topology/state.ts';

interface Measured {
  readonly quality: QualityUse;
  readonly mos: number | null;
  readonly asr: number | null;
}

export function qualityOf({ quality, mos, asr }: Measured): Quality {
  return {
    mos: { ...quality.mos, measurement: mos },
    asr: { ...quality.asr, measurement: asr },
    result: 'UNKNOWN',
  };
}
