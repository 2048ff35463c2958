/** Translates a Mediant's routing, and stores nothing. */
import { FileFault } from '../../../../contract/spreadsheet/text-file.ts';
import { counted, listed, quoted } from '../../../../contract/wording.ts';
import { cell } from '../../../modules/devices/index.ts';
import { ANY_CALL, both, type Condition } from './conditions.ts';
import { isUnset, type Device, type IpGroup } from './device.ts';
import { gatewayRoutes, toIp, toTrunkGroup } from './gateway-routes.ts';
import { inboundOf, type Inbound } from './inbound.ts';
import { readManipulations } from './manipulations.ts';
import { plannedRules, type PlannedRule } from './planned-rules.ts';
import { LeftOut } from './report.ts';
import { FALLS_THROUGH, type RowRoutes } from './routes.ts';
import { sbcRoutes } from './sbc-routes.ts';
import { DialPlans } from './tags.ts';

export interface Translation {
  readonly rules: readonly PlannedRule[];
  readonly inbound: readonly Inbound[];
  readonly warnings: readonly string[];
}

const MOST_RULES = 5000;

const from = (origins: readonly string[] | undefined): Condition => ({ ...ANY_CALL, origins });

function within(condition: Condition, { row, cases }: RowRoutes): RowRoutes {
  return {
    row,
    cases: cases.flatMap(({ condition: own, value }) => {
      const narrowed = both(condition, own);
      return narrowed ? { condition: narrowed, value } : [];
    }),
  };
}

function warningsOf(device: Device): string[] {
  const about = (fits: (group: IpGroup) => boolean, sentence: (names: string) => string): string[] => {
    const names = device.ipGroups.filter(fits).map(({ name }) => quoted(name));
    return names.length > 0 ? [sentence(listed(names, 'and', 5))] : [];
  };
  const isHybrid = device.rows('IP2IPRouting').length > 0 && device.rows('PstnPrefix').length > 0;
  return [
    ...about(
      ({ row }) => !isUnset(cell(row, 'callsetuprulessetid')),
      (names) =>
        `Call setup rules run on calls from ${names}. They are not imported, and can change numbers and tags.`,
    ),
    ...about(
      ({ applications }) => isHybrid && applications?.sbc === true && applications.gateway,
      (names) =>
        `Calls from ${names} can arrive at the SBC or at the gateway. Here the SBC's rows are tried first.`,
    ),
  ];
}

/** What becomes of each row is in the device's report. */
export function translate(device: Device): Translation {
  const { report } = device;
  const reader = { device, plans: new DialPlans(device) };
  const ipGroups = device.ipGroups.map(({ key }) => key);
  const [fromSbc, fromTel, fromIp] = [from(device.sbcOrigins), from(device.trunkGroups), from(ipGroups)];

  // The gateway changes the called number after routing, unless it is set to route the changed one.
  const [isTelFirst, isIpFirst] = [device.isOn('RouteModeTel2IP'), device.isOn('RouteModeIP2Tel')];
  const calledToIp = readManipulations(reader, 'NumberMapTel2Ip', fromTel);
  const calledToTel = readManipulations(reader, 'NumberMapIp2Tel', fromIp);
  const mapsToIp = [
    ...(isTelFirst ? [] : calledToIp),
    ...readManipulations(reader, 'SourceNumberMapTel2Ip', fromTel),
  ];
  const mapsToTel = [
    ...(isIpFirst ? [] : calledToTel),
    ...readManipulations(reader, 'SourceNumberMapIp2Tel', fromIp),
  ];
  const hasSbc = device.rows('IP2IPRouting').length > 0;
  const inbound = [
    ...readManipulations(reader, 'IPInboundManipulation', from(device.sbcOrigins ?? ipGroups)),
    ...(isTelFirst ? calledToIp : []),
    ...(isIpFirst && !hasSbc ? calledToTel : []),
  ];

  const toTel = gatewayRoutes(reader, device.rows('PstnPrefix'), fromIp, (row) => {
    if (isIpFirst && hasSbc && calledToTel.length > 0)
      throw new LeftOut(
        'It matches the number as the gateway changes it after the SBC, which a rule cannot see.',
      );
    return toTrunkGroup(device, row, mapsToTel);
  });
  const routes = [
    ...gatewayRoutes(reader, device.rows('PREFIX'), fromTel, (row) => toIp(device, row, mapsToIp)),
    ...sbcRoutes({
      ...reader,
      outbound: readManipulations(reader, 'IPOutboundManipulation', fromSbc),
      toTrunkGroups: toTel.flatMap(({ cases }) => cases),
    }),
    ...toTel.map((one) => within(from(device.gatewayOrigins), one)),
  ];

  const rules: PlannedRule[] = [];
  for (const one of routes) {
    rules.push(...(report.attempt(one.row, FALLS_THROUGH, () => plannedRules(report, one)) ?? []));
    if (rules.length > MOST_RULES)
      throw new FileFault(
        `Its routing would take more than ${counted(MOST_RULES, 'rule')}, which is the limit of an import.`,
      );
  }
  return {
    rules,
    inbound: inboundOf(report, inbound, [...ipGroups, ...device.trunkGroups]),
    warnings: warningsOf(device),
  };
}
