/** Hears how calls ended, in the formats that equipment has: Mediant CDRs, RADIUS accounting and FreeSWITCH's JSON. */
import { RefusalLog } from '../../../log/refusal-log.ts';
import type { Sender } from '../../../sip/request.ts';
import type { ListenAt, Receiver } from '../../../sip/udp-listener.ts';
import { Senders } from '../../modules/network/index.ts';
import type { ReportedSenders } from '../../modules/routers/index.ts';
import type { Module } from '../../platform/module.ts';
import type { CallNeeds } from '../calls/index.ts';
import { listenForAccounting } from './accounting-receiver.ts';
import { listenForCdrs } from './cdr-receiver.ts';
import { CdrTitles } from './cdr-titles.ts';
import { freeswitchHandler } from './freeswitch-handler.ts';
import { ReportQueue } from './report-queue.ts';

export { readMediantCdr } from './formats/mediant-cdr.ts';
export { partyIn, asTime, clockTimeIn, MONTHS } from './formats/values.ts';
export {
  attributeTypes,
  AUDIOCODES_CALL_ID,
  CISCO_PAIR,
  statusTypes,
  vendors,
  vendorTypes,
} from './formats/accounting-attributes.ts';
export { accountingRequest } from './formats/accounting-packet.ts';
export { sipMethods } from './formats/kamailio-accounting.ts';
export { defaultColumns, type Titles } from './formats/mediant-columns.ts';

interface Needs extends CallNeeds {
  readonly unknownSenders: ReportedSenders;
}

/** Each gives the port that it took, and listens until the server closes. */
export interface CallReports extends Module {
  readonly listenForCdrs: (at: ListenAt) => Promise<number>;
  readonly listenForAccounting: (at: ListenAt) => Promise<number>;
  /** Stores all that has been heard so far. */
  readonly flushReports: () => Promise<void>;
}

export function callReportsModule(base: Needs): CallReports {
  const { network, unknownSenders, log } = base;
  const queue = new ReportQueue(base);
  const titles = new CdrTitles(base);
  const refusals = new RefusalLog(log, 'Refused a call report from an unknown address');
  const receivers: Receiver[] = [];
  const addUnknown = unknownSenders.ownList(
    (sender) => Senders.of(network.configuration).nodeOf(sender) !== undefined,
  );
  function onUnknownSender(sender: Sender): void {
    refusals.add(sender.address, { port: sender.port });
    addUnknown(sender);
  }
  const needs = { ...base, queue, titles, onUnknownSender };

  function kept(receiver: Receiver): number {
    receivers.push(receiver);
    return receiver.port;
  }
  async function flushReports(): Promise<void> {
    await queue.flush();
    await titles.save();
  }
  return {
    handlers: [freeswitchHandler(needs)],
    jobs: [
      { name: 'Keeping the titles of CDRs', pauseMs: 2000, run: () => titles.save(), onEveryServer: true },
    ],
    async listenForCdrs(at) {
      await titles.load();
      return kept(await listenForCdrs(needs, at));
    },
    listenForAccounting: async (at) => kept(await listenForAccounting(needs, at)),
    flushReports,
    async close() {
      for (const receiver of receivers.splice(0)) receiver.close();
      await flushReports();
      refusals.flush();
    },
  };
}
