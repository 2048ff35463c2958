import { gradeOf, qualitySettings } from '../../../contract/routing/settings.ts';
import type { Quality, QualityUse } from '../../../contract/topology/state.ts';
import type { Database } from '../../platform/database/database.ts';
import { readSettings, settingsStore } from '../../platform/resources/settings.ts';

export const qualitySettingsStore = settingsStore(qualitySettings, ['connection', 'peerConnection']);

interface Measured {
  readonly quality: QualityUse;
  readonly mos: number | null;
  readonly asr: number | null;
}

export type Grader = (row: Measured) => Quality;

/** Grades links by the thresholds as they are now. */
export async function graderIn(db: Database): Promise<Grader> {
  const settings = await readSettings(db, qualitySettingsStore);
  return ({ quality, mos, asr }) => {
    const measured = { mos: { ...quality.mos, measurement: mos }, asr: { ...quality.asr, measurement: asr } };
    return { ...measured, result: gradeOf(measured, quality, settings) };
  };
}
