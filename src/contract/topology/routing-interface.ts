import { z } from 'zod';
import { addressOrRange, host, name, port, reference } from '../fields.ts';
import { textFilter } from '../list-query.ts';
import { changesTo, idFilter, itemOf, resource } from '../resource.ts';
import { added, noted, wire, withWireOnlyFields } from '../wire/notes.ts';
import { operState } from './state.ts';

/** A port of 0 turns that transport off. */
export const routingInterfaceFields = {
  name,
  address: wire(host, 'controlIpAddr'),
  udpPort: port.default(0),
  tcpPort: port.default(0),
  tlsPort: port.default(0),
  /** Where else its node sends from. No call is sent to these. */
  sourceAddresses: added(
    noted(z.array(addressOrRange).max(100).default([]), { label: 'Also sends from', unordered: true }),
  ),
};

const nodeId = reference('node');

export type Transport = 'UDP' | 'TCP' | 'TLS';

type Ports = Record<'udpPort' | 'tcpPort' | 'tlsPort', number>;

/** The transports that are on, the plainest first. */
export function listenersOf({ udpPort, tcpPort, tlsPort }: Ports): { transport: Transport; port: number }[] {
  const all = [
    { transport: 'UDP', port: udpPort },
    { transport: 'TCP', port: tcpPort },
    { transport: 'TLS', port: tlsPort },
  ] as const;
  return all.filter((listener) => listener.port > 0);
}

export const routingInterfaces = resource('routingInterface', {
  item: withWireOnlyFields(
    itemOf('routingInterface', {
      ...routingInterfaceFields,
      nodeId,
      operState: operState.default('AVAILABLE'),
    }),
    { transportType: { schema: z.string(), of: (item) => listenersOf(item)[0]?.transport ?? 'UDP' } },
  ),
  draft: z.object({ ...routingInterfaceFields, nodeId }),
  changes: changesTo(routingInterfaceFields),
  filters: { ...idFilter, nodeId, name: textFilter },
});
export type RoutingInterface = z.output<typeof routingInterfaces.item>;
export type RoutingInterfaceDraft = z.output<typeof routingInterfaces.draft>;
