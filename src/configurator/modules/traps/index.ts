/** Takes SNMP traps and informs from nodes, and makes alarms and events of them. */
import { getSnmpEngine } from '../../../contract/alarms/traps.ts';
import { listenOnUdp, type ListenAt, type Receiver } from '../../../sip/udp-listener.ts';
import { handle } from '../../platform/http/handler.ts';
import { changeTo } from '../../platform/jobs/scheduler.ts';
import type { Module } from '../../platform/module.ts';
import { resourceHandlers } from '../../platform/resources/handlers.ts';
import { readEngineId } from '../forwarding/index.ts';
import { clearAlarmsOfDeletedNodes } from './apply-trap.ts';
import { trapCredentialStore } from './credentials.ts';
import { trimKeys } from './decoder.ts';
import { TrapReceiver, type TrapNeeds } from './receiver.ts';

export const trapStores = {
  trapCredential: trapCredentialStore,
};

export interface Traps extends Module {
  /** Gives the port that it took, and listens until the server closes. */
  readonly listenForTraps: (at: ListenAt) => Promise<number>;
  readonly trapReceiver: TrapReceiver;
}

export function trapsModule(needs: TrapNeeds): Traps {
  const trapReceiver = new TrapReceiver(needs);
  let listener: Receiver | undefined;
  return {
    trapReceiver,
    handlers: [
      ...Object.values(resourceHandlers(trapCredentialStore)),
      handle(getSnmpEngine, async ({ db }) => ({
        engineId: await readEngineId(db),
        trapPort: listener?.port ?? null,
      })),
    ],
    jobs: [
      {
        name: 'Clearing the trap alarms of deleted nodes',
        pauseMs: 3_600_000,
        run: () => clearAlarmsOfDeletedNodes(needs),
        wakesOn: changeTo('node'),
      },
      {
        name: 'Reporting dropped traps',
        pauseMs: 60_000,
        onEveryServer: true,
        run() {
          trimKeys();
          return trapReceiver.reportDropped();
        },
      },
    ],
    async listenForTraps(at) {
      listener = await listenOnUdp(at, (...heard) => trapReceiver.hear(...heard));
      return listener.port;
    },
    close() {
      listener?.close();
      return trapReceiver.flush();
    },
  };
}
