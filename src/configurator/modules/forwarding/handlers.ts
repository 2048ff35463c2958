import { testSnmpTarget, testSyslogTarget } from '../../../contract/alarms/forwarding.ts';
import { logClientError } from '../../../contract/system.ts';
import { getItem } from '../../platform/changes/subject.ts';
import { networkCause } from '../../platform/clients/network-errors.ts';
import { handle, type Handler } from '../../platform/http/handler.ts';
import { invalid } from '../../platform/refusal.ts';
import { resourceHandlers } from '../../platform/resources/handlers.ts';
import type { ClientLog } from './client-log.ts';
import type { Forwarder } from './forwarder.ts';
import { testLine } from './log-lines.ts';
import { sendOnce } from './syslog-channel.ts';
import { syslogMessageOf } from './syslog-format.ts';
import { snmpTargetStore, syslogTargetStore } from './targets.ts';

async function outcomeOf(
  name: string,
  isConfirmed: boolean,
  sending: Promise<void>,
): Promise<{ description: string }> {
  await sending.catch((error: unknown) => {
    throw invalid([], `The test did not reach ${name}: ${networkCause(error)}.`);
  });
  return {
    description: isConfirmed
      ? `${name} took the test message.`
      : `Sent a test to ${name}. UDP gives no receipt, so look for it there.`,
  };
}

export function forwardingHandlers(forwarder: Forwarder, clientLog: ClientLog): Handler[] {
  return [
    ...Object.values(resourceHandlers(syslogTargetStore)),
    ...Object.values(resourceHandlers(snmpTargetStore)),

    handle(testSyslogTarget, async ({ db, params, actor }) => {
      const target = await getItem(db, syslogTargetStore, params.id);
      return outcomeOf(
        target.name,
        target.protocol === 'TCP',
        sendOnce(target, syslogMessageOf(testLine(actor.name))),
      );
    }),

    handle(testSnmpTarget, async ({ db, params }) => {
      const { id, name } = await getItem(db, snmpTargetStore, params.id);
      const manager = await forwarder.managerFor(id);
      if (!manager)
        throw invalid([], `Enter the passwords of ${name} again. They were lost with secret.key.`);
      return outcomeOf(name, false, manager.sendTest());
    }),

    handle(logClientError, ({ actor, body }) => clientLog.write(actor, body.message)),
  ];
}
