// The triangle as a grid that scrolls both ways. It may have millions of entries, so only the
// cells in view are in the page, each placed by its own offset. ARIA counts rows and columns from
// 1, and the headings come first, so row n has the index n + 2, and column k likewise.
import { useVirtualizer, type VirtualItem } from '@tanstack/react-virtual';
import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { TriangleKind } from '../../client/index.js';
import { clamp } from '../clamp.js';
import { ErrorMessage } from '../components/feedback.js';
import { isInTriangle, lastColumn, type Entry } from './entries.js';
import { triangles } from './kinds.js';
import { CellNumber, columnWidth, HEADING_WIDTH, ROW_HEIGHT } from './table-cells.js';
import { useTiles } from './tiles.js';

/** Page Up and Page Down move by this many rows, which is about what the table shows. */
const ROWS_PER_PAGE = 10;

/** The id by which assistive technology finds the chosen cell. */
const CHOSEN_CELL_ID = 'chosen-cell';

type Position = Pick<Entry, 'n' | 'k'>;

/** Where each key leads from a cell, before the result is kept within the triangle. */
const moves: Record<string, ((from: Position) => Position) | undefined> = {
  ArrowUp: ({ n, k }) => ({ n: n - 1, k }),
  ArrowDown: ({ n, k }) => ({ n: n + 1, k }),
  ArrowLeft: ({ n, k }) => ({ n, k: k - 1 }),
  ArrowRight: ({ n, k }) => ({ n, k: k + 1 }),
  PageUp: ({ n, k }) => ({ n: n - ROWS_PER_PAGE, k }),
  PageDown: ({ n, k }) => ({ n: n + ROWS_PER_PAGE, k }),
  Home: ({ n }) => ({ n, k: 0 }),
  End: ({ n }) => ({ n, k: lastColumn(n) }),
};

/** A stretch of one axis, in pixels. */
interface Span {
  readonly start: number;
  readonly size: number;
}

/**
 * The scroll offset that shows a cell: the current offset if the cell is already in view, and
 * otherwise the offset that centres the cell.
 */
function offsetToShow(cell: Span, view: Span): number {
  const isInView = cell.start >= view.start && cell.start + cell.size <= view.start + view.size;
  return isInView ? view.start : cell.start - (view.size - cell.size) / 2;
}

/** Scrolls to a cell. `columnStart` is its distance from the left of the row headings. */
function scrollToCell(scroller: HTMLElement, { n, k }: Position, columnStart: number): void {
  // The headings cover the top and the left of the view, so offsets and sizes leave them out.
  const left = offsetToShow(
    { start: columnStart - HEADING_WIDTH, size: columnWidth(k) },
    { start: scroller.scrollLeft, size: scroller.clientWidth - HEADING_WIDTH },
  );
  const top = offsetToShow(
    { start: n * ROW_HEIGHT, size: ROW_HEIGHT },
    { start: scroller.scrollTop, size: scroller.clientHeight - ROW_HEIGHT },
  );
  scroller.scrollTo(left, top);
}

/** What the headings and the rows of numbers have in common. */
interface RowProps {
  /** The columns in view. */
  readonly columns: readonly VirtualItem[];
  readonly chosen?: Position;
  /** Fits a number into the cell of a column. */
  readonly renderNumber: (column: VirtualItem, digits?: string) => ReactNode;
}

function Headings(props: RowProps & { columnSymbol: string }): ReactNode {
  const { columns, chosen, renderNumber, columnSymbol } = props;
  return (
    <div role="row" aria-rowindex={1} className="headings" style={{ height: ROW_HEIGHT }}>
      <div role="columnheader" aria-colindex={1} style={{ width: HEADING_WIDTH }}>
        n \ {columnSymbol}
      </div>
      {columns.map((column) => (
        <div
          key={column.index}
          role="columnheader"
          aria-colindex={column.index + 2}
          className={column.index === chosen?.k ? 'chosen' : undefined}
          style={{ left: column.start, width: column.size }}
        >
          {renderNumber(column, String(column.index))}
        </div>
      ))}
    </div>
  );
}

interface NumberRowProps extends RowProps {
  readonly row: VirtualItem;
  readonly digitsAt: (n: number, k: number) => string | undefined;
  readonly onChoose: (n: number, k: number) => void;
}

function NumberRow(props: NumberRowProps): ReactNode {
  const { row, columns, chosen, renderNumber, digitsAt, onChoose } = props;
  const n = row.index;
  const ownColumns = columns.filter(({ index }) => index <= lastColumn(n));
  return (
    <div role="row" aria-rowindex={n + 2} style={{ top: row.start, height: ROW_HEIGHT }}>
      <div
        role="rowheader"
        aria-colindex={1}
        className={n === chosen?.n ? 'chosen' : undefined}
        style={{ width: HEADING_WIDTH }}
      >
        {n}
      </div>
      {ownColumns.map((column) => {
        const k = column.index;
        const isChosen = n === chosen?.n && k === chosen.k;
        return (
          <div
            key={k}
            id={isChosen ? CHOSEN_CELL_ID : undefined}
            role="gridcell"
            aria-colindex={k + 2}
            aria-selected={isChosen}
            style={{ left: column.start, width: column.size }}
            onClick={() => onChoose(n, k)}
          >
            {renderNumber(column, digitsAt(n, k))}
          </div>
        );
      })}
    </div>
  );
}

interface Props {
  readonly kind: TriangleKind;
  readonly lastRow: number;
  /** The chosen entry, which may lie outside the table. */
  readonly chosen?: Entry;
  /** Quick choices with the same `historyGroup` are one step for the Back button. */
  readonly onChoose: (n: number, k: number, historyGroup?: string) => void;
}

/** The grid of numbers, in which a click or a key chooses an entry. */
export function Table({ kind, lastRow, chosen, onChoose }: Props): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const rowVirtualizer = useVirtualizer({
    count: lastRow + 1,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    paddingStart: ROW_HEIGHT,
    scrollPaddingStart: ROW_HEIGHT,
  });
  const columnVirtualizer = useVirtualizer({
    horizontal: true,
    count: lastColumn(lastRow) + 1,
    getScrollElement: () => scroller.current,
    estimateSize: columnWidth,
    paddingStart: HEADING_WIDTH,
    scrollPaddingStart: HEADING_WIDTH,
  });
  const rows = rowVirtualizer.getVirtualItems();
  const columns = columnVirtualizer.getVirtualItems();
  const inView = {
    rows: rows.map(({ index }) => index),
    columns: columns.map(({ index }) => index),
  };
  const { digitsAt, error } = useTiles(kind, lastRow, inView);

  const cell = chosen && isInTriangle(chosen, lastRow) ? chosen : undefined;
  const isCellInView = cell && inView.rows.includes(cell.n) && inView.columns.includes(cell.k);
  useEffect(() => {
    if (!cell || !scroller.current) return;
    scrollToCell(scroller.current, cell, columnVirtualizer.measurementsCache[cell.k].start);
  }, [cell?.n, cell?.k]);

  function onKeyDown(event: KeyboardEvent): void {
    const move = moves[event.key];
    // With Alt or Command, an arrow belongs to the browser's history.
    if (!move || event.altKey || event.metaKey) return;
    event.preventDefault();
    const target = cell ? move(cell) : { n: 0, k: 0 };
    const n = clamp(target.n, 0, lastRow);
    onChoose(n, clamp(target.k, 0, lastColumn(n)), 'arrows');
  }

  const [scrollLeft, setScrollLeft] = useState(0);
  // The virtualizer measures the inside of the table, without its scroll bar and its borders.
  const visibleWidth = columnVirtualizer.scrollRect?.width ?? Infinity;
  function renderNumber({ start, size }: VirtualItem, digits?: string): ReactNode {
    const cellRight = start + size - scrollLeft;
    return <CellNumber digits={digits} cellRight={cellRight} visibleWidth={visibleWidth} />;
  }

  const { symbol, columnSymbol } = triangles[kind];
  const rowProps = { columns, chosen: cell, renderNumber };
  const size = { width: columnVirtualizer.getTotalSize(), height: rowVirtualizer.getTotalSize() };
  return (
    <>
      <div
        ref={scroller}
        className="numbers"
        role="grid"
        tabIndex={0}
        aria-label={`The numbers ${symbol}(n,${columnSymbol})`}
        aria-rowcount={lastRow + 2}
        aria-colcount={lastColumn(lastRow) + 2}
        aria-activedescendant={isCellInView ? CHOSEN_CELL_ID : undefined}
        onKeyDown={onKeyDown}
        onScroll={({ currentTarget }) => setScrollLeft(currentTarget.scrollLeft)}
      >
        <div role="rowgroup" style={size}>
          <Headings {...rowProps} columnSymbol={columnSymbol} />
          {rows.map((row) => (
            <NumberRow
              key={row.index}
              {...rowProps}
              row={row}
              digitsAt={digitsAt}
              onChoose={onChoose}
            />
          ))}
        </div>
      </div>
      <ErrorMessage error={error} />
    </>
  );
}
