/** Some of the sample's nodes are Mediants, which describe themselves over REST. */
import { randomInt } from 'node:crypto';
import { credentialStore } from '../configurator/modules/access/index.ts';
import { applyLayout, layoutIn } from '../configurator/modules/devices/index.ts';
import { nodeStore } from '../configurator/modules/topology/index.ts';
import type { Change } from '../configurator/platform/changes/change.ts';
import type { Database } from '../configurator/platform/database/database.ts';
import { insertRows, rowsWhere, updateRow } from '../configurator/platform/database/rows.ts';
import { createFrom, updateItem } from '../configurator/platform/resources/store.ts';
import { sipTransport } from '../contract/topology/peer-connection.ts';
import { basicHeaderOf } from '../credentials/basic.ts';
import { hostPortOf } from '../sip/transport.ts';
import { iniTable, startMediant, type MediantScript } from './mediant.ts';

const SITES = ['Berlin', 'Paris', 'Toronto'];
const SERIAL = 'SAMPLE-';
const ACCOUNT = { userName: 'Admin', password: 'Admin' };

/** As the node stands in Trunkline now, so that a sync undoes nobody's edit. */
export async function iniOf(db: Database, nodeId: number): Promise<string> {
  const interfaces = await rowsWhere(db, 'routingInterface', 'nodeId', [nodeId], 'id');
  const trunks = (await rowsWhere(db, 'peerConnection', 'nodeId', [nodeId], 'id')).slice(0, 2);
  return [
    iniTable(
      'InterfaceTable',
      'InterfaceName, IPAddress',
      interfaces.map(({ name, address }) => [name, address]),
    ),
    iniTable(
      'SIPInterface',
      'InterfaceName, NetworkInterface, UDPPort, TCPPort, TLSPort',
      interfaces.map(({ name, udpPort, tcpPort, tlsPort }) => [name, name, udpPort, tcpPort, tlsPort]),
    ),
    iniTable(
      'ProxySet',
      'ProxyName',
      trunks.map(({ name }) => [name]),
    ),
    iniTable(
      'ProxyIp',
      'ProxySetId, IpAddress, TransportType',
      trunks.map((trunk, index) => [
        String(index),
        trunk.port ? hostPortOf({ address: trunk.address, port: trunk.port }) : trunk.address,
        sipTransport.options.indexOf(trunk.transport),
      ]),
    ),
    iniTable(
      'IPGroup',
      'Name, ProxySetName',
      trunks.map(({ name }) => [name, name]),
    ),
  ].join('\n');
}

/** Gives the way to stop each, by its node's id. A node that the user has pointed elsewhere is left alone. */
export async function simulateMediants(
  change: Change,
  nodeIds: readonly number[],
  readIni: (nodeId: number) => ReturnType<typeof iniOf>,
): Promise<Map<number, () => void>> {
  const stoppers = new Map<number, () => void>();
  for (const node of await nodeStore.read(change.db, nodeIds)) {
    const { id, address, serialNumber } = node;
    const isNew = address === '' && serialNumber === '' && SITES.includes(node.name);
    if (!isNew && !(serialNumber.startsWith(SERIAL) && address.startsWith('127.0.0.1:'))) continue;
    const status = {
      serialNumber: SERIAL + String(id),
      productType: 'Mediant 800 (simulated)',
      versionID: '7.40A',
      operationalState: 'UNLOCKED',
    };
    const script: MediantScript = {
      authorization: basicHeaderOf(ACCOUNT),
      status,
      ini: () => readIni(id),
      alarms: [],
      figures: () => ({
        answerSeizureRatio: 70 + randomInt(15),
        mediaMOSIn: 41 + randomInt(4),
        mediaMOSOut: 42 + randomInt(3),
      }),
    };
    const device = await startMediant(Number(address.split(':')[1] ?? 0), script).catch(() =>
      startMediant(0, script),
    );
    stoppers.set(id, device.close);
    await updateItem(change, nodeStore, id, { address: `127.0.0.1:${device.port}` });
    if (!isNew) continue;
    const credential = await createFrom(change, credentialStore, {
      ...ACCOUNT,
      description: `the sample’s ${node.name}`,
    });
    await insertRows(change.db, 'sampleItem', [{ kind: 'credential', itemId: credential.id }]);
    await updateItem(change, nodeStore, id, {
      webTransport: 'HTTP',
      monitor: 'REST',
      credentialsId: credential.id,
    });
    await applyLayout(change, node, layoutIn(Buffer.from(await iniOf(change.db, id))));
    await updateRow(change.db, 'node', id, {
      serialNumber: status.serialNumber,
      model: status.productType,
      softwareVersion: status.versionID,
      syncedAt: change.now.toISOString(),
    });
  }
  return stoppers;
}
