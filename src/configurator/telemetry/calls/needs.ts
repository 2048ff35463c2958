import type { Forwarder } from '../../modules/forwarding/index.ts';
import type { NetworkNeeds } from '../../modules/network/index.ts';
import type { QualityMeter } from '../quality/index.ts';
import type { Counters } from '../statistics/index.ts';

export interface CallNeeds extends NetworkNeeds {
  readonly counters: Counters;
  readonly meter: QualityMeter;
  readonly forwarder: Forwarder;
}
