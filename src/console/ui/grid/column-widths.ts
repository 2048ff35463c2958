/** Gives each column the room that its texts need. Where there is too little some wrap, and only then are the widest cut. */
import { FONT } from '../tokens.ts';
import type { Column } from './column.tsx';

export const CELL_PADDING = 10;
const ICON_WIDTH = 20;
const LONGEST_MEASURED = 120;

/** Below this a column is not squeezed, and the grid scrolls sideways. */
const NARROWEST = 110;

let measuringContext: CanvasRenderingContext2D | null | undefined;

function widthOfText(text: string): number {
  measuringContext ??= document.createElement('canvas').getContext('2d');
  if (!measuringContext) return 0;
  measuringContext.font = `520 13px ${FONT}`;
  // As if digits were all of one width, which in a time they are.
  return measuringContext.measureText(text.slice(0, LONGEST_MEASURED).replace(/\d/g, '0')).width;
}

function widthOnTwoLines(text: string): number {
  const whole = text.slice(0, LONGEST_MEASURED);
  const middle = whole.length / 2;
  const breaks = [whole.lastIndexOf(' ', middle), whole.indexOf(' ', middle)].filter((at) => at > 0);
  return Math.min(
    widthOfText(whole),
    ...breaks.map((at) => Math.max(widthOfText(whole.slice(0, at)), widthOfText(whole.slice(at + 1)))),
  );
}

export interface Need {
  /** With each text on one line. */
  readonly unwrapped: number;
  readonly wrapped: number;
}

export function needOf<Row>(
  { header, text, hasIcon, isProse, neverShrinks }: Column<Row>,
  rows: readonly Row[],
): Need {
  const texts = [...new Set(rows.map(text))];
  function widthBy(measure: (text: string) => number): number {
    const widest = Math.max(0, ...texts.map(measure)) + (hasIcon ? ICON_WIDTH : 0);
    // In steps, so that columns do not shift with every row that arrives.
    return Math.ceil((Math.max(widest, widthOfText(header)) + 2 * CELL_PADDING + 2) / 8) * 8;
  }
  const wrapped = widthBy(hasIcon || neverShrinks ? widthOfText : widthOnTwoLines);
  return { wrapped, unwrapped: isProse ? wrapped : widthBy(widthOfText) };
}

/** The most that any one column may have, so that all fit the room. */
function widestThatFits(widths: readonly number[], room: number): number {
  let left = room;
  for (const [index, width] of widths.toSorted((a, b) => a - b).entries()) {
    const share = left / (widths.length - index);
    if (width > share) return Math.max(NARROWEST, Math.floor(share));
    left -= width;
  }
  return Infinity;
}

/** The least width of each column, with as few of them wrapped as the room allows. */
export function leastWidths(needs: readonly Need[], room: number): number[] {
  const widest = widestThatFits(
    needs.map(({ wrapped }) => wrapped),
    room,
  );
  if (widest < Infinity) return needs.map(({ wrapped }) => Math.min(wrapped, widest));
  const extraOf = ({ unwrapped, wrapped }: Need): number => unwrapped - wrapped;
  let spare = needs.reduce((left, { wrapped }) => left - wrapped, room);
  const whole = needs
    .toSorted((a, b) => extraOf(a) - extraOf(b))
    .filter((need) => (spare -= extraOf(need)) >= 0);
  return needs.map((need) => (whole.includes(need) ? need.unwrapped : need.wrapped));
}
