/** The routing tables of one file, and what their rows refer to. */
import { clippedLine } from '../../../../contract/wording.ts';
import {
  cell,
  IP_GROUP,
  isSameName,
  rowKey,
  tablesIn,
  TRUNK_GROUP,
  type DeviceLayout,
  type DeviceTrunk,
  type Ini,
  type IniRow,
} from '../../../modules/devices/index.ts';
import { LeftOut, Report, shown, type SourceRow } from './report.ts';

/** Each of their rows is reported, in this order. */
export const REPORTED_TABLES = [
  'IP2IPRouting',
  'IPInboundManipulation',
  'IPOutboundManipulation',
  'DialPlanRule',
  'PREFIX',
  'PstnPrefix',
  'NumberMapTel2Ip',
  'SourceNumberMapTel2Ip',
  'NumberMapIp2Tel',
  'SourceNumberMapIp2Tel',
] as const;

const TABLES = [...REPORTED_TABLES, 'IPGroup', 'SRD', 'IPGroupSet', 'IPGroupSetMember', 'DialPlan'] as const;
export type Table = (typeof TABLES)[number];

const SETTINGS = ['RouteModeTel2IP', 'RouteModeIP2Tel'] as const;

export interface IpGroup extends DeviceTrunk {
  readonly key: string;
  readonly row: IniRow | undefined;
  readonly srd: IniRow | undefined;
}

/** Whether a cell that can name or number something leaves it open. */
export function isUnset(value: string): boolean {
  return /^(|\*|-1|any|none|not-configured)$/i.test(value);
}

export class Device {
  readonly report = new Report();
  readonly ipGroups: readonly IpGroup[];
  readonly trunkGroups: readonly string[];
  readonly #rows: ReadonlyMap<Table, readonly SourceRow[]>;
  readonly #settings: Ini['settings'];

  constructor(bytes: Uint8Array, { trunks }: DeviceLayout) {
    const { tables, settings } = tablesIn(
      bytes,
      [...TABLES, ...SETTINGS].map((name) => name.toLowerCase()),
    );
    this.#settings = settings;
    this.#rows = new Map(
      TABLES.map((table) => [
        table,
        // A row that is given twice is replaced, as it is on the device.
        [...new Map((tables.get(table.toLowerCase()) ?? []).map((row) => [row.index, row])).values()]
          .map((row) => ({
            ...row,
            table,
            name: clippedLine(cell(row, 'routename', 'manipulationname', 'name'), 80),
          }))
          .sort((a, b) => a.index - b.index),
      ]),
    );
    this.trunkGroups = trunks.filter(({ table }) => table === TRUNK_GROUP).map(rowKey);
    this.ipGroups = trunks
      .filter(({ table }) => table === IP_GROUP)
      .map((trunk) => {
        const row = this.rows('IPGroup').find(({ index }) => index === trunk.index);
        const srdName = cell(row, 'srdname');
        const srd = srdName === '' ? this.rows('SRD')[0] : this.named('SRD', srdName);
        return { ...trunk, key: rowKey(trunk), row, srd };
      });
  }

  /** By rising index, as the device tries them. */
  rows(table: Table): readonly SourceRow[] {
    return this.#rows.get(table) ?? [];
  }

  named(table: Table, name: string): SourceRow | undefined {
    return this.rows(table).find((row) => isSameName(cell(row, 'name'), name));
  }

  isOn(setting: (typeof SETTINGS)[number]): boolean {
    return this.#settings.get(setting.toLowerCase()) === '1';
  }

  /** Firmware 7 names an IP group, and 6 numbers it from 1. Undefined for any. */
  ipGroupIn(row: IniRow, column: `${'src' | 'dest' | 'reroute' | ''}ipgroup`): IpGroup | undefined {
    const given = cell(row, `${column}name`, `${column}id`);
    if (isUnset(given)) return undefined;
    const group =
      (cell(row, `${column}name`) === ''
        ? undefined
        : this.ipGroups.find(({ name }) => isSameName(name, given))) ??
      this.ipGroups.find(({ index }) => String(index) === given);
    if (group || given === '0') return group;
    throw new LeftOut(`It names the IP group ${shown(given)}, which the file does not have.`);
  }

  /** Its key, or undefined for any. */
  trunkGroupIn(row: IniRow, column: string): string | undefined {
    const given = cell(row, column);
    if (isUnset(given)) return undefined;
    const key = rowKey({ table: TRUNK_GROUP, index: Number(given) });
    if (this.trunkGroups.includes(key)) return key;
    throw new LeftOut(`It names the trunk group ${shown(given)}, which the file does not have.`);
  }

  /** The IP groups whose calls the SBC takes. Undefined if that is every call of the node. */
  get sbcOrigins(): string[] | undefined {
    if (this.trunkGroups.length === 0) return undefined;
    return this.ipGroups
      .filter(({ applications }) => applications?.sbc === true || !applications?.gateway)
      .map(({ key }) => key);
  }

  /** The IP groups that can call the gateway without passing the SBC. */
  get gatewayOrigins(): string[] {
    const hasSbc = this.rows('IP2IPRouting').length > 0;
    return this.ipGroups.filter(({ applications }) => !hasSbc || applications?.gateway).map(({ key }) => key);
  }
}
