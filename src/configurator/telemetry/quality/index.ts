/** The MOS and the ASR of links, as nodes report them outright or by their attempts. */
import { reportQuality } from '../../../contract/calls/reports.ts';
import type { NetworkNeeds } from '../../modules/network/index.ts';
import { measurementsOf, saveMeasurements } from '../../modules/topology/index.ts';
import { handle } from '../../platform/http/handler.ts';
import { changeTo } from '../../platform/jobs/scheduler.ts';
import type { Module } from '../../platform/module.ts';
import { checkReferences } from '../../platform/resources/store.ts';
import { QualityMeter } from './quality-meter.ts';

export { QualityMeter } from './quality-meter.ts';

export function qualityModule(needs: NetworkNeeds): Module & { readonly meter: QualityMeter } {
  const meter = new QualityMeter(needs, needs.network);
  async function endPeriod(): Promise<number> {
    await meter.endPeriod();
    return needs.network.configuration.qualitySettings.samplingSeconds * 1000;
  }
  return {
    meter,
    handlers: [
      handle(reportQuality, async ({ db, body }) => {
        await checkReferences(db, reportQuality.body, body);
        await saveMeasurements(
          needs,
          body.flatMap(({ peerConnectionId, connectionId, ...values }) => {
            const link =
              peerConnectionId === null
                ? ({ kind: 'connection', id: connectionId ?? 0 } as const)
                : ({ kind: 'peerConnection', id: peerConnectionId } as const);
            return measurementsOf(link, values);
          }),
        );
      }),
    ],
    jobs: [
      {
        name: 'Sampling quality',
        pauseMs: 60_000,
        run: endPeriod,
        onEveryServer: true,
        wakesOn: changeTo('qualitySettings'),
      },
    ],
  };
}
