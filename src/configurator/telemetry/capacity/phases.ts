import type { Configuration } from '../../../engine/configuration.ts';
import type { LoadPhase } from '../../platform/database/figure-tables.ts';

interface PhaseFacts {
  /** Calls that began within this many seconds share a row, and lapse together. Stored rows rely on it. */
  readonly slotSeconds: number;
  /** For how long after its start a call in this phase counts. */
  readonly lastsSeconds: (configuration: Configuration) => number;
}

export const phases: Record<LoadPhase, PhaseFacts> = {
  STARTED: { slotSeconds: 1, lastsSeconds: () => 10 },
  SETTING_UP: { slotSeconds: 5, lastsSeconds: ({ callSettings }) => callSettings.unreportedSeconds },
  UP: { slotSeconds: 60, lastsSeconds: ({ callSettings }) => callSettings.openMinutes * 60 },
};

/** The rows of a phase that start at this second or before it have lapsed. */
export function lapsedUpTo(phase: LoadPhase, configuration: Configuration, nowMs: number): number {
  const { slotSeconds, lastsSeconds } = phases[phase];
  return Math.floor(nowMs / 1000) - lastsSeconds(configuration) - slotSeconds;
}
