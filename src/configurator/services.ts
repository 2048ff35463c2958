import type { FastifyBaseLogger } from 'fastify';
import type { Actions } from './actions/actions.ts';
import type { Licensing } from './administration/licence.ts';
import type { AlarmInbox } from './alarms/inbox.ts';
import type { QualityMeter } from './calls/quality-meter.ts';
import type { Storage } from './change/change.ts';
import type { ClientLog } from './forwarding/client-log.ts';
import type { Forwarder } from './forwarding/forwarder.ts';
import type { UserDirectory } from './identity/user-directory.ts';
import type { UserLoader } from './identity/user-loader.ts';
import type { Lookups } from './policies/lookups.ts';
import type { Fleet } from './routers/fleet.ts';
import type { LiveNetwork } from './routing/live-network.ts';
import type { RecentCalls } from './safety/recent-calls.ts';
import type { Gatekeeper } from './security/gatekeeper.ts';
import type { Counters } from './statistics/counters.ts';

/** What a running configurator's parts share. Every handler is given all of it. */
export interface Services extends Storage {
  readonly log: FastifyBaseLogger;
  readonly network: LiveNetwork;
  readonly directory: UserDirectory;
  readonly loader: UserLoader;
  readonly lookups: Lookups;
  readonly fleet: Fleet;
  readonly recentCalls: RecentCalls;
  readonly licensing: Licensing;
  readonly counters: Counters;
  readonly meter: QualityMeter;
  readonly actions: Actions;
  readonly gatekeeper: Gatekeeper;
  readonly inbox: AlarmInbox;
  readonly forwarder: Forwarder;
  readonly clientLog: ClientLog;
  readonly version: string;
  readonly build: string;
  /** Serve only what the guide has. */
  readonly strictApi: boolean;
  /** Aborts when the configurator begins to stop. */
  readonly stopping: AbortSignal;
}
