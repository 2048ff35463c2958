/** A table whose rows are put in order by dragging or by keyboard. Only the rows in view are drawn. */
import { DndContext, DragOverlay, PointerSensor, useSensor, useSensors } from '@dnd-kit/core';
import { Box, styled } from '@mui/material';
import { defaultRangeExtractor, useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useMemo, useRef, type MouseEvent, type ReactElement, type ReactNode } from 'react';
import { idsOf, type Identified } from '../../../contract/collections.ts';
import { CommandButtons, type Command } from '../controls/command-menu.tsx';
import { SelectionBar } from '../selection/selection-bar.tsx';
import { useShortcuts } from '../shortcuts/use-shortcuts.ts';
import { BORDER, colour, tint } from '../tokens.ts';
import { DraggedLabel, Grip } from './grip.tsx';
import { useEdgeScroll } from './use-edge-scroll.ts';
import { ROW_HEIGHT, useHeldRow, type Reordering } from './use-held-row.ts';
import { useRowChecks, type CheckableRow } from './use-row-checks.tsx';

export type OrderedRow = CheckableRow;

/** Of the items that the search leaves, those that are checked. Dragging one of them moves them all. */
export interface OrderedSelection {
  readonly count: number;
  readonly matching: readonly Identified[];
  readonly isFiltered: boolean;
  readonly commands: () => readonly Command[];
}

interface OrderedTableProps<Row> extends Reordering<Row> {
  readonly label: string;
  readonly rows: readonly Row[];
  /** The widths of the cells after the grip, as CSS grid columns, and their headers. */
  readonly template: string;
  readonly headers: readonly string[];
  readonly renderCells: (row: Row) => ReactNode;
  readonly onOpen: (row: Row) => void;
  /** Without it rows have no check boxes. */
  readonly selection: OrderedSelection | undefined;
  /** A row to bring into view and mark. */
  readonly currentKey?: string | undefined;
}

const Line = styled('div')({
  display: 'grid',
  alignItems: 'center',
  columnGap: 12,
  height: ROW_HEIGHT,
  paddingInline: '4px 8px',
  fontSize: 13,
  borderBottom: BORDER,
  backgroundColor: colour('surface'),
  '& > .controls': { display: 'flex', alignItems: 'center', marginRight: -8 },
  '& > *': { minWidth: 0, overflow: 'hidden', textOverflow: 'ellipsis', whiteSpace: 'nowrap' },
  '&.body': { position: 'absolute', insetInline: 0, cursor: 'pointer' },
  '&.heading, &.body:hover': { backgroundColor: colour('page') },
  '&.stuck': { position: 'sticky', zIndex: 1 },
  '&.current, &.checked': { backgroundImage: `linear-gradient(${tint('accent', 8)} 0 0)` },
  '&.held > *': { opacity: 0.4 },
});

const hiddenText = {
  position: 'absolute',
  width: '1px',
  height: '1px',
  overflow: 'hidden',
  clipPath: 'inset(50%)',
} as const;
const pointerOptions = { activationConstraint: { distance: 4 } };
const silent = {
  onDragStart: () => undefined,
  onDragOver: () => undefined,
  onDragEnd: () => undefined,
  onDragCancel: () => undefined,
};
const accessibility = {
  announcements: silent,
  screenReaderInstructions: {
    draggable: 'Press Space to pick it up, the arrow keys to move it, and Space again to drop it.',
  },
};

const shortcuts = [
  { keys: ['Space'], label: 'On a row’s grip: pick the row up, or drop it' },
  { keys: ['ArrowUp', 'ArrowDown'], label: 'Move the row that is picked up' },
];

export function OrderedTable<Row extends OrderedRow>(props: OrderedTableProps<Row>): ReactElement {
  const { label, template, headers, renderCells, onOpen, onMove, selection, currentKey } = props;
  const { held, gap, dragHandlers, onGripKey, release } = useHeldRow(props.rows, props);
  const rows = held?.rows ?? props.rows;
  const checks = useRowChecks(rows);
  const matching = selection?.matching;
  const matchingIds = useMemo(() => idsOf(matching ?? []), [matching]);
  const scroller = useRef<HTMLDivElement>(null);
  useEdgeScroll(scroller, held?.isByPointer ?? false);
  useShortcuts('Order', onMove ? shortcuts : []);
  const headings = useMemo(() => rows.flatMap(({ isHeading }, index) => (isHeading ? index : [])), [rows]);
  /** The heading that has scrolled out of its own place, and so stays at the top. */
  const stuckAbove = (firstInView = 0): number | undefined =>
    headings.findLast((index) => index <= firstInView);
  // eslint-disable-next-line react-hooks/incompatible-library -- nothing from it is passed to a memoized component
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 10,
    scrollPaddingStart: headings.length > 0 ? ROW_HEIGHT : 0,
    rangeExtractor: (range) =>
      [...new Set([...defaultRangeExtractor(range), held?.from, stuckAbove(range.startIndex)])]
        .filter((index) => index !== undefined)
        .sort((a, b) => a - b),
  });
  const firstInView = virtualizer.range?.startIndex ?? 0;
  const stuck = stuckAbove(firstInView);
  const overByKeyboard = held?.isByPointer ? undefined : held?.over;
  useEffect(() => {
    if (overByKeyboard !== undefined) virtualizer.scrollToIndex(overByKeyboard);
  }, [overByKeyboard, virtualizer]);
  const currentIndex = useRef(-1);
  useEffect(() => {
    currentIndex.current =
      currentKey === undefined ? -1 : props.rows.findIndex(({ key }) => key === currentKey);
  }, [props.rows, currentKey]);
  useEffect(() => {
    if (currentIndex.current >= 0) virtualizer.scrollToIndex(currentIndex.current);
  }, [currentKey, virtualizer]);

  const heldRow = held && rows[held.from];
  const holdsSeveral =
    heldRow && !heldRow.isHeading && checks.isChecked(heldRow) && (selection?.count ?? 0) > 1;
  const heldName = holdsSeveral ? `${heldRow.name} and ${(selection?.count ?? 0) - 1} more` : heldRow?.name;

  function click(row: Row, event: MouseEvent): void {
    if (selection && !row.isHeading && (event.shiftKey || event.ctrlKey || event.metaKey))
      checks.toggle(row, event);
    else onOpen(row);
  }

  function renderRow(index: number): ReactNode {
    const row = rows[index];
    if (!row) return undefined;
    const isChecked = selection && !row.isHeading && checks.isChecked(row);
    const isStuck = index === stuck && index !== held?.from;
    const classes = [
      'body',
      row.isHeading && 'heading',
      isStuck && 'stuck',
      isChecked && 'checked',
      row.key === currentKey && 'current',
      (index === held?.from || (holdsSeveral && isChecked)) && 'held',
    ];
    return (
      <Line
        key={row.key}
        role="row"
        aria-rowindex={index + 2}
        aria-label={row.name}
        className={classes.filter(Boolean).join(' ')}
        style={{ ...columns, top: isStuck ? 0 : index * ROW_HEIGHT }}
        // Shift and a click would also select the text between the rows.
        onMouseDown={(event) => event.shiftKey && event.preventDefault()}
        onClick={(event) => click(row, event)}
      >
        <span role="cell" className="controls">
          {selection && checks.boxFor(row)}
          {onMove && !(isStuck && index < firstInView) && (
            <Grip row={row} index={index} onKeyDown={onGripKey} onBlur={release} />
          )}
        </span>
        {renderCells(row)}
      </Line>
    );
  }

  const columns = { gridTemplateColumns: `${selection ? 44 : 4}px ${template}` };
  return (
    <DndContext
      sensors={useSensors(useSensor(PointerSensor, pointerOptions))}
      accessibility={accessibility}
      autoScroll={false}
      {...dragHandlers}
    >
      <Box
        role="table"
        aria-label={label}
        aria-rowcount={rows.length + 1}
        sx={{ display: 'flex', flexDirection: 'column', flex: 1, minHeight: 0 }}
      >
        <Line
          role="row"
          style={columns}
          sx={{
            flex: '0 0 36px',
            overflow: 'hidden',
            scrollbarGutter: 'stable',
            fontSize: 12,
            fontWeight: 560,
            color: 'text.secondary',
          }}
        >
          <span role="cell" className="controls">
            {selection && checks.boxFor({ key: '', name: 'all', ids: matchingIds })}
          </span>
          {headers.map((header, index) => (
            <span key={index} role={header === '' ? 'cell' : 'columnheader'}>
              {header}
            </span>
          ))}
        </Line>
        <Box
          ref={scroller}
          role="rowgroup"
          sx={{ flex: 1, overflowY: 'auto', scrollbarGutter: 'stable', scrollPaddingTop: `${ROW_HEIGHT}px` }}
        >
          <div style={{ position: 'relative', height: rows.length * ROW_HEIGHT }}>
            {virtualizer.getVirtualItems().map(({ index }) => renderRow(index))}
            {gap !== undefined && (
              <div
                style={{
                  position: 'absolute',
                  insetInline: 0,
                  top: Math.max(0, gap * ROW_HEIGHT - 2),
                  height: 3,
                  zIndex: 2,
                  background: colour('accent'),
                }}
              />
            )}
          </div>
        </Box>
      </Box>
      {selection && selection.count > 0 && (
        <Box sx={{ px: 1, py: 0.5, borderTop: BORDER }}>
          <SelectionBar {...selection}>
            <CommandButtons commands={selection.commands()} />
          </SelectionBar>
        </Box>
      )}
      <DragOverlay dropAnimation={null}>
        {heldName !== undefined && <DraggedLabel text={heldName} />}
      </DragOverlay>
      <Box aria-live="assertive" sx={hiddenText}>
        {heldName !== undefined &&
          (gap === undefined
            ? `${heldName} is picked up.`
            : `${heldName} would go ${gap === 0 ? 'first' : `after ${rows[gap - 1]?.name ?? ''}`}.`)}
      </Box>
    </DndContext>
  );
}
