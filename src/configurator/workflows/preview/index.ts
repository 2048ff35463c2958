/** Replays recent and saved calls against a network that differs from the live one. */
import {
  getImpactOfEntry,
  listWeakPoints,
  previewChange,
  previewWindow,
} from '../../../contract/safety/impact.ts';
import { withWindowsHeldAt } from '../../../engine/replay/held-windows.ts';
import { replayOfSaved } from '../../../engine/replay/saved-calls.ts';
import { weakPointsIn } from '../../../engine/replay/weak-points.ts';
import { savedCallStore } from '../../modules/routing/index.ts';
import { handle } from '../../platform/http/handler.ts';
import { finished } from '../../platform/in-steps.ts';
import type { Module } from '../../platform/module.ts';
import { takeSteps } from '../steps.ts';
import { beginsOrEndsOutage, updateOutageImpacts } from './outage-impact.ts';
import { impactOfEntry, preview, type PreviewNeeds } from './preview.ts';
import { impactOfWindow } from './window-impact.ts';

export { preview, type PreviewNeeds } from './preview.ts';

export function previewWorkflow(needs: PreviewNeeds): Module {
  const { network, recentCalls } = needs;
  return {
    handlers: [
      handle(
        previewChange,
        async ({ body, request }) =>
          (await preview(needs, (change) => takeSteps(change, body.steps, request.caller?.role))).impact,
      ),
      handle(previewWindow, ({ body }) => impactOfWindow(needs, body)),
      handle(getImpactOfEntry, ({ params, request }) =>
        impactOfEntry(needs, params.id, request.caller?.role),
      ),
      handle(listWeakPoints, async ({ db }) => {
        const current = withWindowsHeldAt(await network.latest(), new Date());
        const saved = (await savedCallStore.read(db)).map((one) => replayOfSaved(current, one, new Date()));
        return finished(weakPointsIn(current, await recentCalls.read(), saved));
      }),
    ],
    jobs: [
      {
        name: 'Working out the impact of outages',
        pauseMs: 60_000,
        run: () => updateOutageImpacts(needs),
        wakesOn: beginsOrEndsOutage,
      },
    ],
  };
}
