import { z } from 'zod';
import { enumeration } from '../enumeration.ts';
import { adminState, hostOrEmpty, line, name } from '../fields.ts';
import { textFilter } from '../list-query.ts';
import { idParams, operation } from '../operation.ts';
import { changesTo, idFilter, itemOf, removeMany, resource } from '../resource.ts';
import { added, derived, labelled, noted, wire, withEchoes } from '../wire/notes.ts';
import { position, saveLocations } from './location.ts';
import { locking } from './lock.ts';
import { monitor } from './monitor.ts';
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
  address: wire(managementAddress.default(''), 'ipAddr', 'ipAddrr'),
  webTransport: wire(webTransport.default('HTTPS'), 'transportType'),
  adminState: adminState.default('UNLOCKED'),
  /** SIP OPTIONS go to its routing interfaces. */
  monitor,
};

const type = labelled(productType.default('UNDEFINED'), 'Type');

const item = withEchoes(
  itemOf('node', {
    ...fields,
    productType: type,
    operState: derived(z.object({ status: nodeStatus, description: z.string().default('') })),
    serialNumber: wire(z.string().default(''), 'serialNum'),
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
export type NodeDraft = z.output<typeof nodes.draft>;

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
