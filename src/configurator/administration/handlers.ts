import { Readable } from 'node:stream';
import {
  allowedHostsOf,
  ANALYTICS_USER,
  listAnalyticsUsers,
  resetAnalytics,
  streamAnalytics,
} from '../../contract/administration/analytics.ts';
import { namesIn } from '../../engine/names.ts';
import { sendCsv } from '../http/files.ts';
import { handle, type Handler } from '../http/handler.ts';
import { resourceHandlers } from '../resources/handlers.ts';
import { readSettings, settingsHandlers } from '../resources/settings.ts';
import { analyticsStore, resetAnalyticsUser } from './analytics-user.ts';
import { dataSetAs } from './data-sets.ts';
import { licenceHandlers } from './licence.ts';
import { ntpServerStore } from './ntp.ts';

export const administrationHandlers: Handler[] = [
  ...Object.values(resourceHandlers(ntpServerStore)),
  ...licenceHandlers,
  ...settingsHandlers(analyticsStore),
  handle(resetAnalytics, ({ change }) => change(resetAnalyticsUser)),
  handle(listAnalyticsUsers, async ({ db }) =>
    allowedHostsOf(await readSettings(db, analyticsStore)).map((host) => `'${ANALYTICS_USER}'@'${host}'`),
  ),

  handle(streamAnalytics, async ({ db, network, counters, reply, params: { set, format, from, until } }) => {
    await counters.save();
    const span = {
      from: from === undefined ? 0 : Date.parse(from),
      until: until === undefined ? Date.now() : Date.parse(until),
    };
    const pieces = dataSetAs(format, set, db, span, namesIn(network.configuration));
    await (format === 'csv'
      ? sendCsv(reply, set, pieces)
      : reply.type('application/x-ndjson; charset=utf-8').send(Readable.from(pieces, { objectMode: false })));
  }),
];
