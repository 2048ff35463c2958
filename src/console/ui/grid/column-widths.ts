/** Gives each column the room that its texts need. Where there is too little, the widest give way first. */
import { FONT } from '../tokens.ts';
import type { Column } from './column.tsx';

export const CELL_PADDING = 10;
const ICON_WIDTH = 20;
const LONGEST_MEASURED = 120;

/** Below this a column is not squeezed, and the grid scrolls sideways. */
const NARROWEST = 110;

let pen: CanvasRenderingContext2D | null | undefined;

function widthOfText(text: string): number {
  pen ??= document.createElement('canvas').getContext('2d');
  if (!pen) return 0;
  pen.font = `520 13px ${FONT}`;
  // As if digits were all of one width, which in a time they are.
  return pen.measureText(text.slice(0, LONGEST_MEASURED).replace(/\d/g, '0')).width;
}

/** In steps, so that columns do not shift with every row that arrives. */
export function neededWidth<Row>(
  { header, text, hasIcon, isProse }: Column<Row>,
  rows: readonly Row[],
): number {
  if (isProse) return NARROWEST;
  const widest = Math.max(0, ...[...new Set(rows.map(text))].map(widthOfText)) + (hasIcon ? ICON_WIDTH : 0);
  return Math.ceil((Math.max(widest, widthOfText(header)) + 2 * CELL_PADDING + 2) / 8) * 8;
}

/** The most that any one column may have, so that all fit the room. */
export function widestThatFits(needs: readonly number[], room: number): number {
  let left = room;
  for (const [index, need] of needs.toSorted((a, b) => a - b).entries()) {
    const share = left / (needs.length - index);
    if (need > share) return Math.max(NARROWEST, Math.floor(share));
    left -= need;
  }
  return Infinity;
}
