import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { chromium } from '@playwright/test';
import { launchOptions } from '../scripts/chromium.js';

export function median(values: number[]) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Takes the measures in turn, several times over, so that a slow spell of the machine falls on all alike. */
export async function inTurns(rounds: number, measures: (() => Promise<number> | number)[]) {
  const results = measures.map((): number[] => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [index, measure] of measures.entries()) results[index].push(await measure());
  }
  // The first round only warms up.
  return results.map((values) => median(values.slice(1)));
}

/** All of a benchmark's cases, or the one that the command names. */
export function casesToRun(cases: object, only: string | undefined) {
  const names = Object.keys(cases);
  if (only && !names.includes(only))
    throw new Error(`This benchmark has no case named ${only}. It has: ${names.join(', ')}.`);
  return only ? [only] : names;
}

const figure = (value) => Number(value.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 4 });

/** Prints `value / base` beside its target, and fails the run if it is above it. */
export function report(label: string, value: number, base: number, unit: string, target: number) {
  const isMet = value / base <= target;
  if (!isMet) process.exitCode = 1;
  console.log(
    `  ${label}: ${figure(value)} / ${figure(base)} ${unit} = ${(value / base).toFixed(2)} (at most ${figure(target)}: ${isMet ? 'met' : 'MISSED'})`,
  );
}

/** Frames are not held to the screen's rate, so that a frame's time is its work and not its wait. */
export function launchBrowser() {
  const options = launchOptions();
  return chromium.launch({
    ...options,
    args: [...options.args, '--disable-frame-rate-limit', '--disable-gpu-vsync'],
  });
}

const STEPS = 40;

export const VIEWPORT = { width: 1440, height: 900 };

/**
 * Holds the button down, and moves the pointer one step of a path in each frame. Gives milliseconds per frame. The
 * moves are made in the page: from outside, the round trip would take longer than the frame. `halfWay` is for
 * checking that the gesture does what it should, and is not timed.
 */
export async function timePerFrame(
  page,
  start,
  offsetAt: (share: number) => { x: number; y: number },
  halfWay?: () => Promise<void>,
) {
  const path = Array.from({ length: STEPS }, (_, step) => offsetAt((step + 1) / STEPS)).map(({ x, y }) => ({
    clientX: start.x + x,
    clientY: start.y + y,
  }));
  const follow = (points) =>
    page.evaluate(async (points) => {
      const began = performance.now();
      for (const point of points) {
        const init = { ...point, view: window, bubbles: true, cancelable: true, buttons: 1 };
        document.body.dispatchEvent(new PointerEvent('pointermove', init));
        document.body.dispatchEvent(new MouseEvent('mousemove', init));
        await new Promise(requestAnimationFrame);
      }
      return performance.now() - began;
    }, points);
  await page.bringToFront();
  await page.mouse.move(start.x, start.y);
  await page.waitForTimeout(300);
  await page.mouse.down();
  const out = await follow(path.slice(0, STEPS / 2));
  await halfWay?.();
  const back = await follow(path.slice(STEPS / 2));
  await page.mouse.up();
  await page.waitForTimeout(300);
  return (out + back) / STEPS;
}

/** Waits until a process, with all its threads, has used next to no CPU for a second. */
export async function untilIdle(pid: number) {
  const ticks = () => {
    const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11, 13);
    return Number(user) + Number(system);
  };
  for (let before = -Infinity; ticks() - before > 15; await setTimeout(1000)) before = ticks();
}
