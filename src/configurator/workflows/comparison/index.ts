/** Compares past calls with what the rules would do. It changes nothing. */
import {
  compareCallFile,
  compareReportedCalls,
  type ComparedSelection,
} from '../../../contract/calls/comparison.ts';
import { ComparisonTally } from '../../../engine/comparison/comparison-tally.ts';
import type { Network } from '../../../engine/network.ts';
import type { NetworkNeeds } from '../../modules/network/index.ts';
import { handle } from '../../platform/http/handler.ts';
import type { Module } from '../../platform/module.ts';
import { invalid, notFound } from '../../platform/refusal.ts';
import { tallyCallFile } from './call-file.ts';
import { tallyReportedCalls } from './reported-calls.ts';

export { looksLikePastCalls } from './call-file.ts';

export function comparisonWorkflow({ network, callDb }: NetworkNeeds): Module {
  async function networkFor({ from, until, nodeId }: ComparedSelection): Promise<Network> {
    if (from !== undefined && until !== undefined && from > until)
      throw invalid(['until'], 'Must not be before the start.');
    const live = await network.latest();
    if (nodeId !== undefined && !live.topology.nodes.has(nodeId)) throw notFound('node', nodeId, ['nodeId']);
    return live;
  }
  return {
    handlers: [
      handle(compareReportedCalls, async ({ params }) => {
        const live = await networkFor(params);
        const tally = new ComparisonTally(live, params.includeLocked);
        const read = await tallyReportedCalls(tally, callDb, live.topology, params);
        return { ...tally.summary(), ...read };
      }),
      handle(compareCallFile, async ({ params, body }) => {
        const live = await networkFor(params);
        const tally = new ComparisonTally(live, params.includeLocked);
        const read = await tallyCallFile(tally, body, live.configuration, params);
        return { ...tally.summary(), ...read };
      }),
    ],
  };
}
