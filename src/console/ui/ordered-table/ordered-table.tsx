/** A table whose rows are put in order by dragging or by keyboard. Only the rows in view are drawn. */
import { DndContext, DragOverlay, PointerSensor, useDraggable, useSensor, useSensors } from '@dnd-kit/core';
import { Box, IconButton, styled } from '@mui/material';
import { defaultRangeExtractor, useVirtualizer } from '@tanstack/react-virtual';
import { GripVertical } from 'lucide-react';
import { useEffect, useRef, useState, type KeyboardEvent, type ReactElement, type ReactNode } from 'react';
import { BORDER, colour, tint } from '../tokens.ts';
import { useEdgeScroll } from './use-edge-scroll.ts';

export const ROW_HEIGHT = 40;

export interface OrderedRow {
  readonly key: string;
  readonly name: string;
  /** It heads the rows that follow. */
  readonly isHeading?: boolean;
}

interface OrderedTableProps<Row> {
  readonly label: string;
  readonly rows: readonly Row[];
  /** The widths of the cells after the grip, as CSS grid columns, and their headers. */
  readonly template: string;
  readonly headers: readonly string[];
  readonly renderCells: (row: Row) => ReactNode;
  readonly onOpen: (row: Row) => void;
  /**
   * The gap in which a row would land while held over another: 0 is above the first row. Undefined where it would
   * stay put.
   */
  readonly gapFor: (rows: readonly Row[], from: number, over: number) => number | undefined;
  /** Without it the order cannot be changed. */
  readonly onMove: ((rows: readonly Row[], from: number, gap: number) => void) | undefined;
  /** A row to bring into view and mark. */
  readonly currentKey?: string | undefined;
}

/** The rows are kept as they were when one was picked up, so that nobody else's change moves them meanwhile. */
interface Held<Row> {
  readonly rows: readonly Row[];
  readonly from: number;
  readonly over: number;
  readonly isByPointer?: boolean;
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
  '& > *': { minWidth: 0, overflow: 'hidden', textOverflow: 'ellipsis', whiteSpace: 'nowrap' },
  '&.body': { position: 'absolute', insetInline: 0, cursor: 'pointer' },
  '&.heading, &.body:hover': { backgroundColor: colour('page') },
  '&.current': { backgroundImage: `linear-gradient(${tint('accent', 8)} 0 0)` },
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

export function OrderedTable<Row extends OrderedRow>(props: OrderedTableProps<Row>): ReactElement {
  const { label, template, headers, renderCells, onOpen, gapFor, onMove, currentKey } = props;
  const [held, setHeld] = useState<Held<Row>>();
  const rows = held?.rows ?? props.rows;
  const scroller = useRef<HTMLDivElement>(null);
  useEdgeScroll(scroller, held?.isByPointer ?? false);
  // eslint-disable-next-line react-hooks/incompatible-library -- nothing from it is passed to a memoized component
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 10,
    rangeExtractor: (range) =>
      [...new Set([...defaultRangeExtractor(range), ...(held ? [held.from] : [])])].sort((a, b) => a - b),
  });
  const currentIndex = useRef(-1);
  useEffect(() => {
    currentIndex.current =
      currentKey === undefined ? -1 : props.rows.findIndex(({ key }) => key === currentKey);
  }, [props.rows, currentKey]);
  useEffect(() => {
    if (currentIndex.current >= 0) virtualizer.scrollToIndex(currentIndex.current);
  }, [currentKey, virtualizer]);

  const gap = held && gapFor(rows, held.from, held.over);
  const heldRow = held && rows[held.from];
  const clamped = (index: number): number => Math.max(0, Math.min(rows.length - 1, index));
  const holdOver = (over: number): void =>
    setHeld((now) => (now && now.over !== clamped(over) ? { ...now, over: clamped(over) } : now));
  const overAt = (distance: number): number => clamped((held?.from ?? 0) + Math.round(distance / ROW_HEIGHT));

  function drop(over: number): void {
    const target = held && gapFor(rows, held.from, over);
    setHeld(undefined);
    if (held && target !== undefined) onMove?.(rows, held.from, target);
  }

  function onGripKey(event: KeyboardEvent, index: number): void {
    const steps: Record<string, number> = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -10,
      PageDown: 10,
      Home: -Infinity,
      End: Infinity,
    };
    const step = steps[event.key];
    if (event.key === ' ' || event.key === 'Enter') {
      if (held) drop(held.over);
      else setHeld({ rows, from: index, over: index });
    } else if (held && step !== undefined) {
      holdOver(held.over + step);
      virtualizer.scrollToIndex(clamped(held.over + step));
    } else if (held && event.key === 'Escape') setHeld(undefined);
    else return;
    event.preventDefault();
  }

  const columns = { gridTemplateColumns: `28px ${template}` };
  return (
    <DndContext
      sensors={useSensors(useSensor(PointerSensor, pointerOptions))}
      accessibility={accessibility}
      autoScroll={false}
      onDragStart={({ active }) => {
        const from = Number(active.data.current?.index);
        setHeld({ rows, from, over: from, isByPointer: true });
      }}
      onDragMove={({ delta }) => holdOver(overAt(delta.y))}
      onDragEnd={({ delta }) => drop(overAt(delta.y))}
      onDragCancel={() => setHeld(undefined)}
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
          {['', ...headers].map((header, index) => (
            <span key={index} role={header === '' ? 'cell' : 'columnheader'}>
              {header}
            </span>
          ))}
        </Line>
        <Box ref={scroller} role="rowgroup" sx={{ flex: 1, overflowY: 'auto', scrollbarGutter: 'stable' }}>
          <div style={{ position: 'relative', height: rows.length * ROW_HEIGHT }}>
            {virtualizer.getVirtualItems().flatMap(({ index }) => {
              const row = rows[index];
              if (!row) return [];
              const classes = [
                'body',
                row.isHeading && 'heading',
                row.key === currentKey && 'current',
                index === held?.from && 'held',
              ];
              return (
                <Line
                  key={row.key}
                  role="row"
                  aria-rowindex={index + 2}
                  aria-label={row.name}
                  className={classes.filter(Boolean).join(' ')}
                  style={{ ...columns, top: index * ROW_HEIGHT }}
                  onClick={() => onOpen(row)}
                >
                  <span role="cell">
                    {onMove && (
                      <Grip
                        row={row}
                        index={index}
                        onKeyDown={onGripKey}
                        onBlur={() => setHeld((now) => (now?.from === index ? undefined : now))}
                      />
                    )}
                  </span>
                  {renderCells(row)}
                </Line>
              );
            })}
            {gap !== undefined && (
              <div
                style={{
                  position: 'absolute',
                  insetInline: 0,
                  top: Math.max(0, gap * ROW_HEIGHT - 2),
                  height: 3,
                  background: colour('accent'),
                }}
              />
            )}
          </div>
        </Box>
      </Box>
      <DragOverlay dropAnimation={null}>
        {heldRow && (
          <Box
            sx={{
              display: 'inline-flex',
              alignItems: 'center',
              gap: 1,
              height: 30,
              px: 1,
              whiteSpace: 'nowrap',
              fontSize: 13,
              fontWeight: 560,
              cursor: 'grabbing',
              bgcolor: 'background.paper',
              border: BORDER,
              borderRadius: 1,
              boxShadow: 4,
            }}
          >
            <GripVertical /> {heldRow.name}
          </Box>
        )}
      </DragOverlay>
      <Box aria-live="assertive" sx={hiddenText}>
        {heldRow &&
          (gap === undefined
            ? `${heldRow.name} is picked up.`
            : `${heldRow.name} would go ${gap === 0 ? 'first' : `after ${rows[gap - 1]?.name ?? ''}`}.`)}
      </Box>
    </DndContext>
  );
}

interface GripProps {
  readonly row: OrderedRow;
  readonly index: number;
  readonly onKeyDown: (event: KeyboardEvent, index: number) => void;
  readonly onBlur: () => void;
}

function Grip({ row, index, onKeyDown, onBlur }: GripProps): ReactElement {
  const { attributes, listeners, setNodeRef } = useDraggable({ id: row.key, data: { index } });
  return (
    <IconButton
      ref={setNodeRef}
      {...attributes}
      {...listeners}
      aria-label={`Move ${row.name}`}
      onKeyDown={(event) => onKeyDown(event, index)}
      onBlur={onBlur}
      onClick={(event) => event.stopPropagation()}
      sx={{ p: 0.75, cursor: 'grab', touchAction: 'none' }}
    >
      <GripVertical />
    </IconButton>
  );
}
