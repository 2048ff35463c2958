import { useEffect, useRef, useState } from 'react';
import { useNewCauses } from './use-new-causes.ts';
import type { WallAlarms } from './wall-alarms.ts';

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

/** Sounds for a new or worse cause. Returns true while the browser holds sound back, as it does until someone has touched the page. */
export function useChime(isOn: boolean, alarms: WallAlarms | undefined): boolean {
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

  useNewCauses(alarms, () => {
    if (!isOn || audio?.state !== 'running' || performance.now() - soundedAt.current <= QUIET_MS) return;
    soundedAt.current = performance.now();
    chime(audio);
  });
  return isOn && !isRunning;
}
