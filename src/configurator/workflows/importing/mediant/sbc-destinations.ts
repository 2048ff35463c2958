/** Where one row of IP2IPRouting sends its calls. */
import { cell } from '../../../modules/devices/index.ts';
import type { Case } from './conditions.ts';
import { isUnset } from './device.ts';
import type { Manipulation } from './manipulations.ts';
import { LeftOut, shown, type SourceRow } from './report.ts';
import {
  addressExit,
  always,
  NO_ROUTE,
  noteOwnPort,
  towards,
  type Exit,
  type Route,
  type Target,
} from './routes.ts';
import { optionIn, type Reader } from './row-conditions.ts';
import { tagsIn } from './tags.ts';

export interface SbcReader extends Reader {
  readonly outbound: readonly Manipulation[];
  /** What the gateway does with a call that the SBC hands to it. */
  readonly toTrunkGroups: readonly Case<Route>[];
}

type Destination = (reader: SbcReader, row: SourceRow) => Case<Route>[];

function byExit({ device, outbound }: SbcReader, row: SourceRow, exit: Exit): Case<Route>[] {
  return always(row, [[{ exit, group: device.ipGroupIn(row, 'destipgroup')?.key, manipulations: outbound }]]);
}

const toIpGroup: Destination = ({ device, outbound }, row) => {
  const group = device.ipGroupIn(row, 'destipgroup');
  if (!group) throw new LeftOut('It names no IP group to send calls to.');
  noteOwnPort(device.report, row, group, cell(row, 'destport'), cell(row, 'desttransporttype'));
  return always(row, [[towards(group, outbound)]]);
};

const toAddress: Destination = (reader, row) => {
  const address = cell(row, 'destaddress');
  if (address.toLowerCase() !== 'internal')
    return byExit(reader, row, addressExit(address, cell(row, 'destport'), cell(row, 'desttransporttype')));
  reader.device.report.differs(row, 'The device answers these calls itself. Here they are discarded.');
  return always(row, [], null);
};

const toRequestUri: Destination = (reader, row) => {
  if (Number(cell(row, 'destport')) > 0 || !isUnset(cell(row, 'desttransporttype')))
    reader.device.report.differs(row, "The request URI's port and transport are used, not the row's.");
  return byExit(reader, row, { type: 'requestUri' });
};

const toRegisteredUser: Destination = (reader, row) => {
  reader.device.report.differs(row, 'It reaches the registered users that Trunkline knows of.');
  return byExit(reader, row, { type: 'registration' });
};

const leftToDevice =
  (means: string): Destination =>
  ({ device }, row) => {
    device.report.differs(
      row,
      `The device finds the destination by ${means}, so the call is handed back to its own tables.`,
    );
    return always(row, [[{ exit: { type: 'nodeTables' }, manipulations: [] }]]);
  };

const toGateway: Destination = ({ device, outbound, toTrunkGroups }, row) => {
  if (outbound.length > 0)
    device.report.differs(row, 'Outbound manipulations are not applied on the way to the gateway.');
  return [...toTrunkGroups, NO_ROUTE].map(({ condition, value }) => ({
    condition,
    value: { ...value, rows: [row, ...value.rows] },
  }));
};

const ROUND_ROBIN = 0;
const HOMING = 2;

function setsOf({ device, outbound }: SbcReader, set: SourceRow): Route['sets'] {
  const policy = optionIn(set, 'policy', "IP group set's policy", HOMING);
  const place = (member: SourceRow): number => Number(cell(member, 'ipgroupsetmemberindex'));
  const targets = device
    .rows('IPGroupSetMember')
    .filter((member) => cell(member, 'ipgroupsetid') === String(set.index))
    .sort((a, b) => place(a) - place(b))
    .flatMap((member): Target[] => {
      const group = device.ipGroupIn(member, 'ipgroup');
      const weight =
        policy === ROUND_ROBIN || policy === HOMING
          ? undefined
          : optionIn(member, 'weight', "member's weight", 1000) || 1;
      return group ? [{ ...towards(group, outbound), weight }] : [];
    });
  if (targets.length === 0) throw new LeftOut(`The IP group set ${shown(set.name)} has no member.`);
  return policy === HOMING ? targets.map((target) => [target]) : [targets];
}

const toIpGroupSet: Destination = (reader, row) => {
  const name = cell(row, 'ipgroupsetname');
  const set = reader.device.named('IPGroupSet', name);
  if (!set) throw new LeftOut(`It names the IP group set ${shown(name)}, which the file does not have.`);
  return always(row, setsOf(reader, set));
};

/** To the IP group set or IP group that has the tag which the called number gets. */
const byTag: Destination = (reader, row) => {
  const { device, plans, outbound } = reader;
  const name = (cell(row, 'routingtagname') || 'default').toLowerCase();
  const holders = [
    ...device.rows('IPGroupSet').map((set) => ({ tags: cell(set, 'tags'), sets: () => setsOf(reader, set) })),
    ...device.ipGroups.map((group) => ({
      tags: cell(group.row, 'tags'),
      sets: () => [[towards(group, outbound)]],
    })),
  ];
  const cases = holders.flatMap(({ tags, sets }) =>
    tagsIn(tags)
      .filter((tag) => tag.startsWith(`${name}=`))
      .flatMap((tag) => plans.conditionsFor('', tag, undefined))
      .map((condition) => ({ condition, value: { sets: sets(), rows: [row] } })),
  );
  if (cases.length === 0)
    throw new LeftOut(
      `It routes by the tag ${shown(name)}, and no dial plan gives a value that an IP group has.`,
    );
  return [...cases, ...always(row, [])];
};

const reply: Destination = (_, row) => {
  const [, status] =
    /^reply\s*\(\s*response\s*=\s*'([4-6]\d\d)'\s*\)$/i.exec(cell(row, 'internalaction')) ?? [];
  if (status === undefined)
    throw new LeftOut('The device answers these calls itself, and not with a refusal.');
  return always(row, [], Number(status));
};

const unsupported =
  (reason: string): Destination =>
  () => {
    throw new LeftOut(reason);
  };

/** By DestType. */
const DESTINATIONS: readonly Destination[] = [
  toIpGroup,
  toAddress,
  toRequestUri,
  leftToDevice('ENUM'),
  leftToDevice('a hunt group'),
  leftToDevice('a dial plan file'),
  unsupported('Its destination type is not one that Trunkline knows.'),
  leftToDevice('LDAP'),
  toGateway,
  unsupported('It asks a routing server, which is what Trunkline is.'),
  toRegisteredUser,
  toIpGroupSet,
  byTag,
  reply,
];

/** The last of the choices takes any call. */
export function destinationsOf(reader: SbcReader, row: SourceRow): Case<Route>[] {
  const { report } = reader.device;
  if (cell(row, 'modifieddestusername') !== '')
    report.differs(row, 'Its modified destination user name is not applied.');
  return (
    DESTINATIONS[optionIn(row, 'desttype', 'destination type', DESTINATIONS.length - 1)]?.(reader, row) ?? []
  );
}
