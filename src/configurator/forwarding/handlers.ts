import { testSnmpTarget, testSyslogTarget } from '../../contract/alarms/forwarding.ts';
import { logClientError } from '../../contract/system.ts';
import { getItem } from '../change/subject.ts';
import { handle, type Handler } from '../http/handler.ts';
import { networkCause } from '../network-errors.ts';
import { invalid } from '../refusal.ts';
import { resourceHandlers } from '../resources/handlers.ts';
import { testLine } from './log-lines.ts';
import { sendOnce } from './syslog-channel.ts';
import { syslogMessageOf } from './syslog-format.ts';
import { snmpTargetStore, syslogTargetStore } from './targets.ts';

async function outcomeOf(
  name: string,
  isConfirmed: boolean,
  sending: Promise<void> | undefined,
): Promise<{ description: string }> {
  await sending?.catch((error: unknown) => {
    throw invalid([], `The test did not reach ${name}: ${networkCause(error)}.`);
  });
  return {
    description: isConfirmed
      ? `${name} took the test message.`
      : `Sent a test to ${name}. UDP gives no receipt, so look for it there.`,
  };
}

export const forwardingHandlers: Handler[] = [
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

  handle(testSnmpTarget, async ({ db, params, forwarder }) => {
    const { id, name } = await getItem(db, snmpTargetStore, params.id);
    return outcomeOf(name, false, (await forwarder.managerFor(id))?.sendTest());
  }),

  handle(logClientError, ({ clientLog, actor, body }) => clientLog.write(actor, body.message)),
];
