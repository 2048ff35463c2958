/** The gateway's tables: PREFIX from trunk groups to IP, and PstnPrefix from IP to trunk groups. */
import { groupBy } from '../../../../contract/collections.ts';
import { cell } from '../../../modules/devices/index.ts';
import type { Case, Condition } from './conditions.ts';
import { isUnset, type Device } from './device.ts';
import type { Manipulation } from './manipulations.ts';
import { LeftOut, type SourceRow } from './report.ts';
import {
  addressExit,
  always,
  FALLS_THROUGH,
  followedBy,
  FORKS,
  limitedTo,
  noteOwnPort,
  towards,
  type Route,
  type RowRoutes,
} from './routes.ts';
import { conditionsOf, matchOf, type Reader } from './row-conditions.ts';

type GatewayDestination = (device: Device, row: SourceRow, maps: readonly Manipulation[]) => Case<Route>[];

export const toIp: GatewayDestination = (device, row, maps) => {
  const group = device.ipGroupIn(row, 'destipgroup');
  const [address, port, transport] = [
    cell(row, 'destaddress'),
    cell(row, 'destport'),
    cell(row, 'transporttype'),
  ];
  if (address === '0.0.0.0') return always(row, [], null);
  if (/^(enum|ldap)$/i.test(address)) throw new LeftOut('The device looks its destination up.');
  if (!group) return always(row, [[{ exit: addressExit(address, port, transport), manipulations: maps }]]);
  noteOwnPort(device.report, row, group, port, transport);
  return always(row, [[towards(group, maps)]]);
};

export const toTrunkGroup: GatewayDestination = (device, row, maps) => {
  const key = ['', '0'].includes(cell(row, 'desttype'))
    ? device.trunkGroupIn(row, 'trunkgroupid')
    : undefined;
  if (key === undefined) throw new LeftOut('It sends calls to something other than a trunk group.');
  return always(row, [[{ exit: { type: 'trunk', key }, manipulations: maps }]]);
};

/** A later row with just the same conditions is an alternative to the first. */
export function gatewayRoutes(
  reader: Reader,
  rows: readonly SourceRow[],
  within: Condition,
  destinationsOf: (row: SourceRow) => Case<Route>[],
): RowRoutes[] {
  const { report } = reader.device;
  const read = rows.flatMap(
    (row) =>
      report.attempt(row, FALLS_THROUGH, () => ({
        row,
        conditions: conditionsOf(matchOf(reader, row, within)),
        choices: destinationsOf(row),
      })) ?? [],
  );
  return [...groupBy(read, ({ conditions }) => JSON.stringify(conditions)).values()].flatMap(
    ([main, ...alternatives]) => {
      if (!main) return [];
      for (const { row } of alternatives)
        report.differs(
          row,
          isUnset(cell(row, 'forkinggroup'))
            ? `It is tried after row ${main.row.index} for Trunkline's alternative routing reasons, not the device's.`
            : FORKS,
        );
      return (
        report.attempt(main.row, FALLS_THROUGH, () => ({
          row: main.row,
          cases: alternatives.reduce(
            (cases, { choices }) => followedBy(cases, choices),
            limitedTo(main.conditions, main.choices),
          ),
        })) ?? []
      );
    },
  );
}
