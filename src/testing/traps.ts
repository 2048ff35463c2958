import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import snmp from 'net-snmp';
import { onTestFinished } from 'vitest';
import { startConfigurator } from './configurator.ts';

export const COLD_START = '1.3.6.1.6.3.1.1.5.1';
export const LINK_DOWN = '1.3.6.1.6.3.1.1.5.3';
export const LINK_UP = '1.3.6.1.6.3.1.1.5.4';
export const MEDIANT = '1.3.6.1.4.1.5003.9.10.1.21';

/** A configurator that takes traps with the community "letmein", and a node at 127.0.0.1. */
export async function trapNetwork(
  nodeFields = { routingInterfaces: [{ name: 'SIP', controlIpAddr: '127.0.0.1', udpPort: 5060 }] },
) {
  const api = await startConfigurator();
  const port = await api.services.listenForTraps({ host: '127.0.0.1', port: 0 });
  const node = await api.node('SBC', nodeFields);
  const credential = await api.post('/ext/snmp/trapCredential', { name: 'Nodes', community: 'letmein' });
  const active = async () => (await api.get('/alarms/active')) ?? [];
  const events = async () =>
    ((await api.get('/alarms/history?filter=(isAlarm=false)&limit=1000')) ?? []).reverse();
  return { api, port, node, credential, active, events };
}

export function varbindsOf(values) {
  return Object.entries(values).map(([oid, value]) => ({
    oid,
    value,
    type: typeof value === 'number' ? snmp.ObjectType.Integer : snmp.ObjectType.OctetString,
  }));
}

/** An inform is answered once it is stored, so a test need not poll for what it does. */
export function informer(port, { community = 'letmein', sourceAddress = '127.0.0.1' } = {}) {
  const session = snmp.createSession('127.0.0.1', community, {
    version: snmp.Version2c,
    trapPort: port,
    sourceAddress,
    retries: 0,
  });
  onTestFinished(() => void session.close());
  const sending =
    (method) =>
    (oid, values = {}) =>
      new Promise((resolve, reject) =>
        session[method](oid, varbindsOf(values), (error) => (error ? reject(error) : resolve())),
      );
  const inform = sending('inform');
  const mediant = (number, severity, source, description) =>
    inform(`${MEDIANT}.2.0.${number}`, {
      [`${MEDIANT}.1.2`]: description,
      [`${MEDIANT}.1.3`]: source,
      [`${MEDIANT}.1.4`]: severity,
    });
  return { inform, mediant, trap: sending('trap') };
}

/** The bytes of the first datagram that `send` sends to the port that it is given. */
export async function datagramOf(send) {
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  await once(socket, 'listening');
  const [[bytes]] = await Promise.all([once(socket, 'message'), send(socket.address().port)]);
  socket.close();
  return bytes;
}
