/** Reads what a row of any routing or manipulation table asks of a call. */
import { host } from '../../../../contract/fields.ts';
import type { Trigger } from '../../../../contract/routing/call-traits.ts';
import { cell, isSameName, UNKNOWN_KEY } from '../../../modules/devices/index.ts';
import { ANY_CALL, both, type Condition, type Side } from './conditions.ts';
import { isUnset, type Device } from './device.ts';
import { numbersMatching } from './number-sets.ts';
import { readPattern, type Pattern } from './patterns.ts';
import { LeftOut, NotForCalls, shown, type SourceRow } from './report.ts';
import type { DialPlans } from './tags.ts';

export interface Reader {
  readonly device: Device;
  readonly plans: DialPlans;
}

export interface RowMatch {
  readonly patterns: Readonly<Record<Side, Pattern | undefined>>;
  /** All else that it asks. A call must meet one of them. */
  readonly others: readonly Condition[];
}

const OTHER_REQUESTS = new Map([
  ['2', 'REGISTER'],
  ['3', 'SUBSCRIBE'],
  ['6', 'OPTIONS'],
]);

const TRIGGERS: readonly (Trigger[] | undefined)[] = [
  undefined,
  ['onRedirect'],
  ['onRefer'],
  ['onRedirect', 'onRefer'],
  ['onInitial'],
  ['onBrokenConnection'],
];

/** Columns that a rule has no condition for. */
const INEXPRESSIBLE: Record<string, string> = {
  messageconditionname: 'a message condition',
  messagecondition: 'a message condition',
  callingnameprefix: "the caller's name",
  sourceaddress: "the sender's IP address",
  srcsipinterfacename: 'the SIP interface that the call arrives on',
  srcsrdid: 'the SRD that the call arrives in',
};

/** A column that holds one of the numbers from 0 to `most`, of which 0 is the default. */
export function optionIn(row: SourceRow, column: string, noun: string, most: number): number {
  const given = cell(row, column);
  if (isUnset(given)) return 0;
  if (/^\d+$/.test(given) && Number(given) <= most) return Number(given);
  throw new LeftOut(`Its ${noun} is not one that Trunkline knows.`);
}

/** These hold for a row even where its conditions are ignored. */
export function checkIsUnderstood(row: SourceRow): void {
  const unknown = cell(row, UNKNOWN_KEY);
  if (unknown !== '') throw new LeftOut(`It has the key ${shown(unknown)}, which Trunkline does not know.`);
  if (!isUnset(cell(row, 'callsetuprulessetid')))
    throw new LeftOut('It runs call setup rules, which can change the call or skip the row.');
}

function patternIn({ report }: Device, row: SourceRow, ...columns: string[]): Pattern | undefined {
  const source = cell(row, ...columns);
  if (/\[\d{2,}\]/.test(source))
    report.differs(row, `In ${shown(source)}, digits alone in brackets are read as one number.`);
  return readPattern(source);
}

function hostsIn({ report }: Device, row: SourceRow, column: string): string[] | undefined {
  const given = cell(row, column, `${column}prefix`);
  if (given === '' || given === '*') return undefined;
  if (!host.safeParse(given).success)
    throw new LeftOut(`It matches the host by ${shown(given)}, which is not one host name.`);
  if (cell(row, column) === '')
    report.differs(row, `The host must be ${shown(given)}, and not just start so.`);
  return [given.toLowerCase()];
}

function originsOf(device: Device, row: SourceRow): string[] | undefined {
  const trunkGroup = device.trunkGroupIn(row, 'srctrunkgroupid');
  const group = device.ipGroupIn(row, 'srcipgroup');
  if (trunkGroup !== undefined) return group ? [] : [trunkGroup];
  const policy = cell(row, 'routingpolicyname');
  const candidates = group ? [group] : device.ipGroups;
  const members = candidates.filter(({ srd }) => {
    const own = cell(srd, 'sbcroutingpolicyname');
    return isUnset(own) || isUnset(policy) || isSameName(own, policy);
  });
  return group || members.length < candidates.length ? members.map(({ key }) => key) : undefined;
}

/** `within` is the calls that its table is read for. */
export function matchOf({ device, plans }: Reader, row: SourceRow, within: Condition): RowMatch {
  const request = OTHER_REQUESTS.get(String(optionIn(row, 'requesttype', 'request type', 6)));
  if (request !== undefined) throw new NotForCalls(`It is only for ${request} requests, and takes no call.`);
  checkIsUnderstood(row);
  for (const [column, noun] of Object.entries(INEXPRESSIBLE))
    if (!isUnset(cell(row, column))) throw new LeftOut(`It depends on ${noun}, which a rule cannot ask for.`);
  const triggers = TRIGGERS[optionIn(row, 'trigger', 'call trigger', TRIGGERS.length - 1)];
  if (device.ipGroupIn(row, 'rerouteipgroup'))
    throw new LeftOut(
      'It takes no new call, only those that one IP group redirects or transfers, which a rule cannot ask for.',
    );

  const own = both(within, {
    ...ANY_CALL,
    origins: originsOf(device, row),
    triggers,
    sourceHosts: hostsIn(device, row, 'srchost'),
    destinationHosts: hostsIn(device, row, 'desthost'),
  });
  if (!own) throw new NotForCalls('No IP group or trunk group of the file can send it a call.');
  const patterns = {
    source: patternIn(device, row, 'srcusernameprefix', 'sourceprefix'),
    destination: patternIn(device, row, 'destusernameprefix', 'destinationprefix', 'destprefix'),
  };
  if (!hasTags(row)) return { patterns, others: [own] };
  const others = plans
    .conditionsFor(cell(row, 'srctags'), cell(row, 'desttags'), own.origins)
    .flatMap((tagged) => both(own, tagged) ?? []);
  if (others.length === 0) throw new LeftOut('No dial plan of its IP groups gives a number its tags.');
  return { patterns, others };
}

export function hasTags(row: SourceRow): boolean {
  return ['srctags', 'desttags'].some((column) => !['', '*'].includes(cell(row, column)));
}

/** A call must meet one of them. */
export function conditionsOf({ patterns, others }: RowMatch): Condition[] {
  const numbers = {
    source: numbersMatching(patterns.source),
    destination: numbersMatching(patterns.destination),
  };
  return others.flatMap((other) => both(other, numbers) ?? []);
}
