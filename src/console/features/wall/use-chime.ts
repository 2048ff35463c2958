import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { ActiveAlarm } from '../../../contract/alarms/alarm.ts';
import type { Severity } from '../../../contract/alarms/classification.ts';
import { hasNewOrWorseAlarm } from './selection.ts';

/** During an alarm storm the chime sounds at most this often. */
const QUIET_MS = 3000;

let audio: AudioContext | undefined;

function chime(context: AudioContext): void {
  const tone = new OscillatorNode(context, { frequency: 880 });
  const volume = new GainNode(context, { gain: 0.3 });
  const now = context.currentTime;
  tone.frequency.setValueAtTime(660, now + 0.18);
  volume.gain.exponentialRampToValueAtTime(0.001, now + 0.9);
  tone.connect(volume).connect(context.destination);
  tone.addEventListener('ended', () => volume.disconnect());
  tone.start();
  tone.stop(now + 0.9);
}

/**
 * Sounds once when an alarm of `shown` is new or worse compared with `all` as it last was. Returns true while the browser
 * holds sound back, as it does until someone has touched the page.
 */
export function useChime(
  isOn: boolean,
  all: readonly ActiveAlarm[] | undefined,
  shown: readonly ActiveAlarm[],
): boolean {
  const known = useRef<ReadonlyMap<number, Severity>>(undefined);
  const soundedAt = useRef(-Infinity);
  const [isRunning, setRunning] = useState(false);

  useEffect(() => {
    if (!isOn) return undefined;
    const context = (audio ??= new AudioContext());
    const listening = new AbortController();
    const resume = (): void => void context.resume().then(() => setRunning(true));
    for (const type of ['pointerup', 'keyup']) addEventListener(type, resume, { signal: listening.signal });
    resume();
    return () => listening.abort();
  }, [isOn]);

  const onAlarms = useEffectEvent(() => {
    const isDue =
      isOn &&
      known.current !== undefined &&
      hasNewOrWorseAlarm(known.current, shown) &&
      performance.now() - soundedAt.current > QUIET_MS;
    known.current = isOn
      ? all && new Map(all.filter(({ isShelved }) => !isShelved).map(({ id, severity }) => [id, severity]))
      : undefined;
    if (!isDue || audio?.state !== 'running') return;
    soundedAt.current = performance.now();
    chime(audio);
  });
  useEffect(() => onAlarms(), [all, isOn]);
  return isOn && !isRunning;
}
