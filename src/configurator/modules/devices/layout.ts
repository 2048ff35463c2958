/** What a Mediant's configuration says of its place in the network. */
import { groupBy } from '../../../contract/collections.ts';
import { host, name, port } from '../../../contract/fields.ts';
import { FileFault } from '../../../contract/spreadsheet/text-file.ts';
import type { ProductType } from '../../../contract/topology/node.ts';
import { usualPortOf, type PeerConnection } from '../../../contract/topology/peer-connection.ts';
import {
  listenersOf,
  type RoutingInterface,
  type Transport,
} from '../../../contract/topology/routing-interface.ts';
import type { PeerType } from '../../../contract/topology/voip-peer.ts';
import { clipped, quoted } from '../../../contract/wording.ts';
import type { OriginRow } from '../../platform/database/administration-tables.ts';
import type { Ini, IniRow } from './ini.ts';
import { cell, isSameName, tablesIn } from './tables.ts';

/** A row of the device's configuration. */
export type DeviceRow = Omit<OriginRow, 'itemId'>;

/** Tells a row from all the others of its file. */
export function rowKey({ table, index }: Pick<DeviceRow, 'table' | 'index'>): string {
  return `${table} ${index}`;
}

export interface DeviceInterface extends DeviceRow {
  readonly fields: Pick<RoutingInterface, 'address' | 'udpPort' | 'tcpPort' | 'tlsPort'>;
}

export type FarEnd = Pick<PeerConnection, 'address' | 'port' | 'transport'>;

export interface DeviceTrunk extends DeviceRow {
  readonly peerType: PeerType;
  readonly interfaceName?: string | undefined;
  readonly farEnd?: FarEnd | undefined;
  /** For an IP group: whether its proxy set has a SIP interface of the SBC, and one of the gateway. */
  readonly applications?: { readonly sbc: boolean; readonly gateway: boolean };
}

export interface DeviceLayout {
  readonly interfaces: readonly DeviceInterface[];
  readonly trunks: readonly DeviceTrunk[];
  /** The tables that the file has. A file can be partial, so one that it lacks says nothing. */
  readonly tables: ReadonlySet<string>;
  readonly facts: Ini['facts'];
  readonly warnings: readonly string[];
}

export const IP_GROUP = 'ipgroup';
export const TRUNK_GROUP = 'trunkgroup';

const TABLES = [
  'interfacetable',
  'sipinterface',
  'proxyset',
  'proxyip',
  IP_GROUP,
  TRUNK_GROUP,
  'trunkgroupsettings',
];

function nameOr(given: string, fallback: string): string {
  return name.safeParse(clipped(given, 100)).data ?? fallback;
}

/** It throws a `FileFault` for a file that cannot be read. `fallbackHost` is for an interface whose address it does not give. */
export function layoutIn(bytes: Uint8Array, fallbackHost = ''): DeviceLayout {
  const { tables, facts } = tablesIn(bytes, TABLES);
  if (tables.size === 0)
    throw new FileFault(
      'From line 1 to its end, it has no table of SIP interfaces, IP groups or trunk groups.',
    );
  const rows = (table: string): readonly IniRow[] => tables.get(table) ?? [];
  const warnings: string[] = [];

  const interfaces = rows('sipinterface').flatMap((row): DeviceInterface[] => {
    const own = nameOr(cell(row, 'interfacename'), `SIP interface ${row.index}`);
    const networkName = cell(row, 'networkinterface');
    const found = host.safeParse(
      cell(
        rows('interfacetable').find((one) => isSameName(cell(one, 'interfacename'), networkName)),
        'ipaddress',
      ),
    ).data;
    if (found === undefined)
      warnings.push(
        `SIP interface ${quoted(own)} is on the network interface ${quoted(clipped(networkName, 60))}, whose address the file does not give.`,
      );
    const address =
      found ?? (fallbackHost || (host.safeParse(facts.get('board ip address')).data ?? '0.0.0.0'));
    const portOf = (column: string, usual: number): number =>
      cell(row, column) === '' ? usual : (port.safeParse(Number(cell(row, column))).data ?? 0);
    return [
      {
        table: 'sipinterface',
        index: row.index,
        name: own,
        fields: {
          address,
          udpPort: portOf('udpport', 5060),
          tcpPort: portOf('tcpport', 5060),
          tlsPort: portOf('tlsport', 5061),
        },
      },
    ];
  });

  const proxies = groupBy(rows('proxyip'), (row) => cell(row, 'proxysetid'));
  const ipGroups = rows(IP_GROUP).map((row): DeviceTrunk => {
    const own = nameOr(cell(row, 'name', 'description'), `IP group ${row.index}`);
    const setName = cell(row, 'proxysetname');
    const setId = cell(row, 'proxysetid');
    const set = rows('proxyset').find((one) =>
      setName === '' ? String(one.index) === setId : isSameName(cell(one, 'proxyname'), setName),
    );
    if (!set && setName !== '')
      warnings.push(
        `IP group ${quoted(own)} names the proxy set ${quoted(clipped(setName, 60))}, which the file does not have.`,
      );
    const wanted = cell(
      set,
      'sbcipv4sipinterfacename',
      'gwipv4sipinterfacename',
      'sbcipv6sipinterfacename',
      'gwipv6sipinterfacename',
    );
    const through = interfaces.find((one) => isSameName(one.name, wanted));
    if (!through && wanted !== '')
      warnings.push(
        `IP group ${quoted(own)} uses the SIP interface ${quoted(clipped(wanted, 60))}, which the file does not have.`,
      );
    const [proxy] = (proxies.get(String(set?.index)) ?? []).toSorted(
      (a, b) => Number(cell(a, 'proxyipindex')) - Number(cell(b, 'proxyipindex')),
    );
    const farEnd = farEndOf(cell(proxy, 'ipaddress'), cell(proxy, 'transporttype'), through);
    if (!farEnd && cell(proxy, 'ipaddress') !== '')
      warnings.push(
        `IP group ${quoted(own)} has no address, since the first one of its proxy set is not an IP address or a host name.`,
      );
    return {
      table: IP_GROUP,
      index: row.index,
      name: own,
      peerType: cell(row, 'type') === '1' ? 'IP_PHONES' : 'SIP_TRUNK',
      interfaceName: through?.name,
      farEnd,
      applications: {
        sbc: cell(set, 'sbcipv4sipinterfacename', 'sbcipv6sipinterfacename') !== '',
        gateway: cell(set, 'gwipv4sipinterfacename', 'gwipv6sipinterfacename') !== '',
      },
    };
  });

  const numbers = new Set(
    rows(TRUNK_GROUP)
      .map((row) => cell(row, 'trunkgroupnum'))
      .filter((number) => /^\d{1,6}$/.test(number)),
  );
  const trunkGroups = [...numbers].map((number): DeviceTrunk => {
    const settings = rows('trunkgroupsettings').find((row) => cell(row, 'trunkgroupid') === number);
    return {
      table: TRUNK_GROUP,
      index: Number(number),
      name: nameOr(cell(settings, 'trunkgroupname'), `Trunk group ${number}`),
      peerType: 'PSTN',
    };
  });
  return {
    interfaces,
    trunks: [...ipGroups, ...trunkGroups],
    tables: new Set(tables.keys()),
    facts,
    warnings: warnings.slice(0, 50),
  };
}

/** A transport that is left to the device is taken to be the first that its interface has on. */
export function farEndOf(
  given: string,
  transportType: string,
  through?: DeviceInterface,
): FarEnd | undefined {
  const [, inBrackets, plain, digits] = /^(?:\[(.+)\]|([^:]+))(?::(\d{1,5}))?$/.exec(given) ?? [];
  const address = host.safeParse(inBrackets ?? plain ?? given).data;
  const named = ({ 0: 'UDP', 1: 'TCP', 2: 'TLS' } as Record<string, Transport | undefined>)[
    transportType.slice(0, 2)
  ];
  const transport = named ?? (through && listenersOf(through.fields)[0]?.transport) ?? 'UDP';
  return address === undefined
    ? undefined
    : {
        address,
        transport,
        port: port.min(1).safeParse(Number(digits)).data ?? usualPortOf(transport),
      };
}

export function productTypeOf({ interfaces, trunks }: DeviceLayout): ProductType {
  if (!trunks.some(({ table }) => table !== IP_GROUP)) return 'SBC';
  return interfaces.length > 1 ? 'HYBRID' : 'GW';
}
