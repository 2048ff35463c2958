/** Reads the manipulation tables of the SBC and the number maps of the gateway. */
import type { Privacy } from '../../../../contract/routing/call-traits.ts';
import { cell } from '../../../modules/devices/index.ts';
import { sides, type Condition, type Side } from './conditions.ts';
import { isUnset, type Table } from './device.ts';
import type { Pattern } from './patterns.ts';
import { LeftOut, NotForCalls, type SourceRow } from './report.ts';
import {
  checkIsUnderstood,
  conditionsOf,
  hasTags,
  matchOf,
  optionIn,
  type Reader,
  type RowMatch,
} from './row-conditions.ts';

/** What one row does to a number, in this order. */
export interface Step {
  readonly row: SourceRow;
  readonly removeLeft: number;
  readonly removeRight: number;
  readonly leaveRight: number | undefined;
  readonly prefix: string;
  readonly suffix: string;
  readonly privacy: Privacy | undefined;
}

/** What a row and its additional rows do to one of a call's numbers. For each number, the first that matches applies. */
export interface Manipulation {
  readonly side: Side;
  readonly condition: Condition;
  /** The condition in two parts: what it asks of this number, which a normalization group can test, and the rest. */
  readonly pattern: Pattern | undefined;
  readonly rest: Condition;
  /** The key of the IP group that the call must go to. */
  readonly towards: string | undefined;
  readonly steps: readonly Step[];
}

export const NUMBER_UNCHANGED = 'Its numbers get a later row, or stay as they are.';

const ALL_DIGITS = 255;
const PRIVACY: readonly (Privacy | undefined)[] = [
  undefined,
  undefined,
  'ANONYMOUS_CALLER',
  'IDENTIFY_CALLER',
];

function stepOf({ device }: Reader, row: SourceRow): Step {
  checkIsUnderstood(row);
  const count = (column: string): number => optionIn(row, column, 'count of digits', ALL_DIGITS);
  const isSet = (column: string): boolean => !isUnset(cell(row, column)) && cell(row, column) !== '255';
  const [prefix, suffix] = [cell(row, 'prefix2add'), cell(row, 'suffix2add')];
  if (!/^[!-;=-~]{0,100}$/.test(prefix + suffix))
    throw new LeftOut('What it adds cannot be part of a number.');
  if (/\[/.test(prefix))
    throw new LeftOut('Its prefix copies digits from the number, which is not imported.');
  if (optionIn(row, 'manipulationpurpose', 'purpose', 2) !== 0)
    throw new LeftOut('It changes the number only for routing or for a shared line.');
  if (isSet('numbertype') || isSet('numberplan'))
    device.report.differs(row, 'The type of number and the numbering plan are not set.');
  const isRestricted =
    row.table.startsWith('SourceNumberMap') && cell(row, 'ispresentationrestricted') === '1';
  return {
    row,
    removeLeft: count('removefromleft'),
    removeRight: count('removefromright'),
    leaveRight: isSet('leavefromright') ? count('leavefromright') : undefined,
    prefix,
    suffix,
    privacy: isRestricted
      ? 'ANONYMOUS_CALLER'
      : PRIVACY[optionIn(row, 'privacyrestrictionmode', 'privacy mode', 3)],
  };
}

function sideOf(row: SourceRow): Side {
  if (row.table.includes('NumberMap')) return row.table.startsWith('Source') ? 'source' : 'destination';
  const side = sides[optionIn(row, 'manipulateduri', 'manipulated item', 2)];
  if (!side) throw new NotForCalls("It changes the caller's name, which Trunkline leaves as it is.");
  return side;
}

/** Each row with those below it that `isAttached` says belong to it. */
export function inBlocks(
  rows: readonly SourceRow[],
  isAttached: (row: SourceRow, first: SourceRow) => boolean,
): [SourceRow, ...SourceRow[]][] {
  const blocks: [SourceRow, ...SourceRow[]][] = [];
  for (const row of rows) {
    const block = blocks.at(-1);
    if (block && isAttached(row, block[0])) block.push(row);
    else blocks.push([row]);
  }
  return blocks;
}

const isAdditional = (row: SourceRow): boolean => cell(row, 'isadditionalmanipulation') === '1';

function manipulationsFor(
  match: RowMatch,
  side: Side,
  towards: string | undefined,
  steps: Step[],
): Manipulation[] {
  const { patterns } = match;
  return match.others.flatMap((other) => {
    const [condition] = conditionsOf({ patterns, others: [other] });
    const [rest] = conditionsOf({ patterns: { ...patterns, [side]: undefined }, others: [other] });
    return condition && rest && steps.length > 0
      ? { side, condition, pattern: patterns[side], rest, towards, steps }
      : [];
  });
}

/** An additional row applies to the calls of the row above it, whatever its own conditions are. */
export function readManipulations(reader: Reader, table: Table, within: Condition): Manipulation[] {
  const { device } = reader;
  const { report } = device;
  return inBlocks(device.rows(table), isAdditional).flatMap((block) => {
    const [first, ...additional] = block;
    if (isAdditional(first))
      report.differs(
        first,
        'It is marked as additional with no row above it, and is read as a row of its own.',
      );
    if (hasTags(first))
      report.differs(first, 'Its tags are taken from the dial plan of the IP group that calls.');
    const head = report.attempt(first, NUMBER_UNCHANGED, () => {
      optionIn(first, 'isadditionalmanipulation', 'additional manipulation', 1);
      return { match: matchOf(reader, first, within), towards: device.ipGroupIn(first, 'destipgroup')?.key };
    });
    if (!head) {
      for (const row of additional)
        report.leaveOut(row, `It is additional to row ${first.index}, which is left out.`);
      return [];
    }
    const read = block.flatMap(
      (row) =>
        report.attempt(row, NUMBER_UNCHANGED, () => ({ side: sideOf(row), step: stepOf(reader, row) })) ?? [],
    );
    return sides.flatMap((side) =>
      manipulationsFor(
        head.match,
        side,
        head.towards,
        read.flatMap((one) => (one.side === side ? one.step : [])),
      ),
    );
  });
}
