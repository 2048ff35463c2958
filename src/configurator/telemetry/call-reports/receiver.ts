import type { Sender } from '../../../sip/request.ts';
import type { NetworkNeeds } from '../../modules/network/index.ts';
import type { ReportQueue } from './report-queue.ts';

export interface ReceiverNeeds extends NetworkNeeds {
  readonly queue: ReportQueue;
  readonly onUnknownSender: (sender: Sender) => void;
}
