/** Streams calls, statistics and alarms to an analytics tool. */
import { Readable } from 'node:stream';
import { streamAnalytics } from '../../../contract/administration/analytics.ts';
import { namesIn } from '../../../engine/names.ts';
import type { NetworkNeeds } from '../../modules/network/index.ts';
import { sendCsv } from '../../platform/http/files.ts';
import { handle } from '../../platform/http/handler.ts';
import type { Module } from '../../platform/module.ts';
import type { Counters } from '../statistics/index.ts';
import { dataSetAs } from './data-sets.ts';

interface Needs extends NetworkNeeds {
  readonly counters: Counters;
}

export function analyticsModule(needs: Needs): Module {
  const { network, counters } = needs;
  return {
    handlers: [
      handle(streamAnalytics, async ({ reply, params: { set, format, from, until } }) => {
        await counters.save();
        const span = {
          from: from === undefined ? 0 : Date.parse(from),
          until: until === undefined ? Date.now() : Date.parse(until),
        };
        const pieces = dataSetAs(format, set, needs, span, namesIn(network.configuration));
        await (format === 'csv'
          ? sendCsv(reply, set, pieces)
          : reply
              .type('application/x-ndjson; charset=utf-8')
              .send(Readable.from(pieces, { objectMode: false })));
      }),
    ],
  };
}
