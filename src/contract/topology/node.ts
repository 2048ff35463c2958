import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { adminState, flag, hostOrEmpty, line, name, optionalReference, timestamp } from '../fields.ts';
import { textFilter } from '../list-query.ts';
import { idParams, operation } from '../operation.ts';
import { changesTo, idFilter, itemOf, removeMany, resource } from '../resource.ts';
import { added, derived, inWords, labelled, noted, wire, withWireOnlyFields } from '../wire/notes.ts';
import { inUtc } from '../wording.ts';
import { capacityFields } from './capacity.ts';
import { position, saveLocations } from './location.ts';
import { locking } from './lock.ts';
import { isMonitored, monitor, monitorKind } from './monitor.ts';
import { nodePlatform } from './node-platform.ts';
import { policyWithin, rankedInWords, rankedRouter } from './router-policy.ts';
import { routingInterfaceFields } from './routing-interface.ts';

export const productType = enumeration({
  SBC: { label: 'SBC' },
  GW: { label: 'Gateway', spellings: ['GATEWAY'] },
  HYBRID: { label: 'Hybrid SBC and gateway' },
  THIRD_PARTY: { label: 'Third-party node' },
  UNDEFINED: { label: 'Mediant', spellings: ['AUDIOCODES', 'REGULAR', 'MEDIANT'] },
});
export type ProductType = z.output<typeof productType>;

export const nodeStatus = enumeration(
  {
    AVAILABLE: { code: 0, spellings: ['login'] },
    UNAVAILABLE: { code: 4, spellings: ['logout'] },
    UNROUTABLE: 5,
    INVALID_CONFIGURATION: 6,
  },
  'code',
);
export type NodeStatus = z.output<typeof nodeStatus>;

export const webTransport = enumeration({ HTTPS: { label: 'HTTPS' }, HTTP: { label: 'HTTP' } });

/** Where the device's own web interface is: a host, with a port unless it is the usual one. */
const managementAddress = line(260).refine((value) => {
  const [, bracketed, plain, port = '1'] = /^(?:\[(.+)\]|([^:]+))(?::(\d{1,5}))?$/.exec(value) ?? [];
  return hostOrEmpty.safeParse(bracketed ?? plain ?? value).success && Number(port) <= 65535;
}, 'Must be an IP address or a host name, with or without a port.');

const fields = {
  name,
  address: wire(managementAddress.default(''), 'ipAddr', 'ipAddrr', 'ipAddress'),
  webTransport: wire(webTransport.default('HTTPS'), 'transportType'),
  adminState: adminState.default('UNLOCKED'),
  platform: added(nodePlatform.default('GENERIC')),
  /** Its own credential is derived from this, so a new value revokes the old credential. */
  credentialRenewedAt: added(inWords(timestamp.nullable().default(null), (time) => inUtc(time ?? ''))),
  /** SIP OPTIONS go to its routing interfaces, and REST to its address. */
  monitor,
  ...capacityFields,
  /** With which Trunkline signs in to it. */
  credentialsId: labelled(optionalReference('credential'), 'Credentials'),
  usesGeneralCredentials: wire(flag, 'useGeneralCredentials'),
  /** In place of the credentials' own. */
  userName: line(120).default(''),
  /** With one named, no other operator may ask for its routes over HTTP. */
  operatorId: labelled(optionalReference('operator'), 'Signs in as'),
  /** Whom it is to ask: its group, or else these routers, or else any. */
  routerGroupId: wire(optionalReference('routerGroup'), 'routingServerGroupId'),
  routers: inWords(wire(z.array(rankedRouter).max(10).default([]), 'routingServers'), rankedInWords),
  routerPolicy: wire(policyWithin.default('ROUND_ROBIN'), 'routingServerPolicy'),
};

const type = labelled(productType.default('UNDEFINED'), 'Type');

const item = withWireOnlyFields(
  itemOf('node', {
    ...fields,
    productType: type,
    operState: derived(z.object({ status: nodeStatus, description: z.string().default('') })),
    isMonitored,
    serialNumber: wire(z.string().default(''), 'serialNum'),
    model: derived(wire(z.string().default(''), 'deviceType')),
    softwareVersion: derived(z.string().default('')),
    syncedAt: derived(added(z.string().nullable().default(null))),
    /** Why its configuration could not be read the last time. */
    syncFault: derived(added(z.string().default(''))),
    /** What its configuration refers to and does not have. */
    warnings: derived(added(z.array(z.string()).default([]))),
    x: added(position.x),
    y: added(position.y),
  }),
  { hostname: { schema: z.string(), of: ({ address }) => (/^[\d.:]*$|:.*:/.test(address) ? '' : address) } },
);

export const nodes = resource('node', {
  item,
  draft: z.object({
    ...fields,
    ...position,
    name: name.optional(),
    /** Without it, a Mediant that has an address is monitored by REST, and any other node not at all. */
    monitor: added(monitorKind.optional()),
    /** By which the archive's credentials are found before the device has been read. */
    serialNumber: noted(line(120).default(''), { names: ['serialNum'], numeral: true }),
    productType: noted(type, { names: ['type', 'productType'] }),
    routingInterfaces: z.array(z.object(routingInterfaceFields)).max(100).default([]),
  }),
  changes: changesTo({ ...fields, ...position }),
  filters: {
    ...idFilter,
    name: textFilter,
    serialNumber: wire(textFilter, 'serial', 'serialNum'),
    address: wire(textFilter, 'ipAddr', 'ipAddrr'),
  },
});
export type Node = z.output<typeof nodes.item>;

export const removeNodes = removeMany('node');
export const lockNodes = locking(nodes, adminState);
export const moveNodes = saveLocations('node');

export const configureNode = operation({
  method: 'GET',
  path: '/topology/node/{id}/configure',
  summary: "Get the address of a node's own web interface",
  role: 'MONITOR',
  params: idParams,
  reply: z.object({ url: z.string() }),
});

export function webAddressOf({
  address,
  webTransport,
}: Pick<Node, 'address' | 'webTransport'>): string | undefined {
  if (address === '') return undefined;
  const isBareIpv6 = /^[^[].*:.*:|^::/.test(address);
  return `${webTransport.toLowerCase()}://${isBareIpv6 ? `[${address}]` : address}/`;
}

/** Who has signed in over HTTP: an operator, or a node with its own credential. */
export interface Asker {
  readonly operatorId?: number | undefined;
  readonly nodeId?: number | undefined;
}

/** Why a device may not ask for a node's routes, or report its calls, if it may not. */
export function whyMayNotActFor(nodeId: number, node: Node | undefined, asker: Asker): string | undefined {
  if (asker.nodeId !== undefined)
    return asker.nodeId === nodeId ? undefined : 'This credential belongs to another node.';
  return typeof node?.operatorId !== 'number' || node.operatorId === asker.operatorId
    ? undefined
    : 'The node signs in as another operator.';
}
