import { getCall, listCalls } from '../../contract/calls/call.ts';
import { reportAttempts, reportQuality } from '../../contract/calls/reports.ts';
import { handle, type Handler } from '../http/handler.ts';
import { settingsHandlers } from '../resources/settings.ts';
import { checkReferences } from '../resources/store.ts';
import { takeReports } from './attempts.ts';
import { measurementsOf } from './quality-meter.ts';
import { readCall, readCalls } from './reading.ts';
import { callSettingsStore } from './settings.ts';

export const callHandlers: Handler[] = [
  ...settingsHandlers(callSettingsStore),
  handle(listCalls, ({ db, query }) => readCalls(db, query)),
  handle(getCall, ({ db, network, params }) => readCall(db, network.configuration, params.sessionKey)),
  handle(reportAttempts, (request) => takeReports(request, request.body)),
  handle(reportQuality, async ({ db, meter, body }) => {
    await checkReferences(db, reportQuality.body, body);
    await meter.set(
      body.flatMap(({ peerConnectionId, connectionId, ...values }) => {
        const link =
          peerConnectionId === null
            ? ({ kind: 'connection', id: connectionId ?? 0 } as const)
            : ({ kind: 'peerConnection', id: peerConnectionId } as const);
        return measurementsOf(link, values);
      }),
    );
  }),
];
