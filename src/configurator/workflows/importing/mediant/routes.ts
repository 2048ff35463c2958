/** Where rows send a call, before manipulations are considered. */
import { farEndOf, type FarEnd } from '../../../modules/devices/index.ts';
import { ANY_CALL, divided, type Case, type Condition } from './conditions.ts';
import type { IpGroup } from './device.ts';
import type { Manipulation } from './manipulations.ts';
import { LeftOut, type Report, type SourceRow } from './report.ts';

export type Exit =
  | { readonly type: 'trunk'; readonly key: string }
  | { readonly type: 'address'; readonly key: string; readonly farEnd: FarEnd }
  | { readonly type: 'requestUri' | 'registration' | 'nodeTables' };

export interface Target {
  readonly exit: Exit;
  /** The key of the IP group that manipulations take it for. */
  readonly group?: string | undefined;
  readonly weight?: number | undefined;
  /** The table that is read for a call that goes there. */
  readonly manipulations: readonly Manipulation[];
}

export interface Route {
  /** In the order to try them. The targets of one set share the load. */
  readonly sets: readonly (readonly Target[])[];
  /** The answer to a call that a row refuses, or null for the usual one. No alternative follows it. */
  readonly refusal?: number | null | undefined;
  readonly rows: readonly SourceRow[];
}

/** The routes of a main row and its alternatives. */
export interface RowRoutes {
  readonly row: SourceRow;
  readonly cases: readonly Case<Route>[];
}

export const FALLS_THROUGH = 'Its calls fall to the rows below it.';
export const NO_ALTERNATIVE = 'Calls do not get this alternative.';
export const FORKS = 'The device calls it at the same time as the row above. Here it is tried afterwards.';

export const NO_ROUTE: Case<Route> = { condition: ANY_CALL, value: { sets: [], rows: [] } };

/** One route for every call. */
export function always(row: SourceRow, sets: Route['sets'], refusal?: number | null): Case<Route>[] {
  return [{ condition: ANY_CALL, value: { sets, refusal, rows: [row] } }];
}

export function towards({ key }: IpGroup, manipulations: readonly Manipulation[]): Target {
  return { exit: { type: 'trunk', key }, group: key, manipulations };
}

export function addressExit(address: string, port: string, transportType: string): Exit {
  const found = farEndOf(address, transportType);
  if (!found) throw new LeftOut('Its destination address is not an IP address or a host name.');
  const farEnd = {
    ...found,
    ...(/^\d+$/.test(port) && Number(port) > 0 && Number(port) < 65_536 && { port: Number(port) }),
  };
  return {
    type: 'address',
    key: `${farEnd.address.toLowerCase()} ${farEnd.port} ${farEnd.transport}`,
    farEnd,
  };
}

/** A row can reach an IP group at another port or by another transport than the group's own. */
export function noteOwnPort(
  report: Report,
  row: SourceRow,
  { farEnd }: IpGroup,
  port: string,
  transportType: string,
): void {
  if (!farEnd) return;
  const transport = /^[012]$/.test(transportType) && farEndOf(farEnd.address, transportType)?.transport;
  if ((Number(port) > 0 && Number(port) !== farEnd.port) || (transport && transport !== farEnd.transport))
    report.differs(row, "The IP group's port and transport are used, not the row's.");
}

/** Adds further routes to each case. The last of `choices` must take any call. */
export function followedBy(cases: readonly Case<Route>[], choices: readonly Case<Route>[]): Case<Route>[] {
  return divided(
    cases,
    ({ value }) => (value.refusal === undefined ? choices : [NO_ROUTE]),
    (first, next) => ({
      sets: [...first.sets, ...next.sets],
      refusal: first.refusal === undefined ? next.refusal : first.refusal,
      rows: [...first.rows, ...next.rows],
    }),
  );
}

/** The choices for the calls that meet one of the conditions. */
export function limitedTo(conditions: readonly Condition[], choices: readonly Case<Route>[]): Case<Route>[] {
  return followedBy(
    conditions.map((condition) => ({ ...NO_ROUTE, condition })),
    choices,
  );
}
