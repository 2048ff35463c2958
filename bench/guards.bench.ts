/** The heap of a router's routing, counting and recording, while each call comes from another made-up number. */
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { compile } from '../src/engine/network.ts';
import { route } from '../src/engine/route.ts';
import { GuardedCallers } from '../src/router/guarded-callers.ts';
import { Recorder } from '../src/router/recorder.ts';
import { make } from '../src/testing/configuration.ts';
import { casesToRun, report } from './measuring.ts';

const SAMPLES = 8;
const CALLS_BETWEEN_SAMPLES = 2500;

function memory() {
  setFlagsFromString('--expose-gc');
  const collectGarbage = runInNewContext('gc');
  // One fills its counts, and the other its list of blocked callers.
  const guards = [5, 0].map((maxCalls, index) =>
    make.guard(index + 1, { prefixes: ['+881'], maxCalls, perSeconds: 86_400, action: 'BLOCK' }),
  );
  const recorder = new Recorder(() => undefined);
  const callers = new GuardedCallers(recorder);
  const network = { ...compile(make.configuration({ nodes: [make.node(1)], guards })), callers };
  const view = { network, keptHeaders: new Set() };
  let count = 0;

  function callUpTo(last: number) {
    for (; count < last; count++) {
      const call = make.call({
        id: `call-${count}`,
        sourceUser: `+${1e10 + count}`,
        destinationUser: '+8816',
      });
      const now = new Date();
      const decision = route(network, call, now);
      callers.count(decision.guarding, call.sourceUser);
      recorder.record(view, call, { decision, status: 403 }, now.getTime());
    }
    recorder.flush();
  }

  /** The counts fill and are thinned by turns, so this is the highest of several readings. */
  function heapAfter(total: number) {
    let highest = 0;
    for (let left = SAMPLES - 1; left >= 0; left--) {
      callUpTo(total - left * CALLS_BETWEEN_SAMPLES);
      collectGarbage();
      highest = Math.max(highest, process.memoryUsage().heapUsed / 2 ** 20);
    }
    return highest;
  }

  const early = heapAfter(200_000);
  report('the heap after 2,000,000 callers, against 200,000', heapAfter(2_000_000), early, 'MiB', 1.2);
}

const cases = { memory };

export function run(only?: string) {
  for (const name of casesToRun(cases, only)) cases[name]();
}
