import type { FastifyBaseLogger } from 'fastify';
import type { Actions } from './actions/actions.ts';
import type { Storage } from './change/change.ts';
import type { LiveNetwork } from './routing/live-network.ts';
import type { Gatekeeper } from './security/gatekeeper.ts';

/** What a running configurator's parts share. Every handler is given all of it. */
export interface Services extends Storage {
  readonly log: FastifyBaseLogger;
  readonly network: LiveNetwork;
  readonly actions: Actions;
  readonly gatekeeper: Gatekeeper;
  readonly version: string;
  /** Serve only what the guide has. */
  readonly strictApi: boolean;
  /** Aborts when the configurator begins to stop. */
  readonly stopping: AbortSignal;
}
