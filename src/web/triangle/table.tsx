import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { TriangleKind } from '../../client/index.js';
import { Problem } from '../components/controls.js';
import { facts, lastColumn, type Entry } from './entries.js';
import { useTiles } from './tiles.js';

const ROW_HEIGHT = 28;
const HEADING_WIDTH = 52;
const WHOLE_DIGITS = 11;
const DIGIT_WIDTH = 8;
const PADDING = 8;

/** The first columns hold short numbers in every row: entry (n, k) is about nᵏ/k!. */
const widthOf = (k: number): number => Math.min(108, 40 + 20 * k);

function Shortened({ digits }: { digits: string }): ReactNode {
  if (digits.length <= WHOLE_DIGITS) return digits;
  const [mantissa, carry] = Number(`${digits[0]}.${digits.slice(1, 9)}`)
    .toExponential(2)
    .split('e');
  return (
    <span>
      ≈{mantissa}×10<sup>{digits.length - 1 + Number(carry)}</sup>
    </span>
  );
}

const moves: Record<string, ((n: number, k: number) => [number, number]) | undefined> = {
  ArrowUp: (n, k) => [n - 1, k],
  ArrowDown: (n, k) => [n + 1, k],
  ArrowLeft: (n, k) => [n, k - 1],
  ArrowRight: (n, k) => [n, k + 1],
  PageUp: (n, k) => [n - 10, k],
  PageDown: (n, k) => [n + 10, k],
  Home: (n) => [n, 0],
  End: (n) => [n, lastColumn(n)],
};

interface Props {
  readonly kind: TriangleKind;
  readonly lastRow: number;
  readonly chosen?: Entry;
  readonly onPick: (n: number, k: number, run?: string) => void;
}

export function Table({ kind, lastRow, chosen, onPick }: Props): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useVirtualizer({
    count: lastRow + 1,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    paddingStart: ROW_HEIGHT,
    scrollPaddingStart: ROW_HEIGHT,
  });
  const columns = useVirtualizer({
    horizontal: true,
    count: lastColumn(lastRow) + 1,
    getScrollElement: () => scroller.current,
    estimateSize: widthOf,
    paddingStart: HEADING_WIDTH,
    scrollPaddingStart: HEADING_WIDTH,
  });
  const [shownRows, shownColumns] = [rows.getVirtualItems(), columns.getVirtualItems()];
  const inView = {
    rows: shownRows.map(({ index }) => index),
    columns: shownColumns.map(({ index }) => index),
  };
  const { digitsAt, error } = useTiles(kind, lastRow, inView);

  const cell = chosen && chosen.n <= lastRow && chosen.k <= lastColumn(chosen.n) ? chosen : null;
  useEffect(() => {
    const box = scroller.current;
    if (!cell || !box) return;
    /** Leaves a cell in view where it is, and brings any other to the middle. */
    const offset = (now: number, room: number, start: number, size: number): number =>
      start >= now && start + size <= now + room ? now : start - (room - size) / 2;
    const left = columns.measurementsCache[cell.k].start - HEADING_WIDTH;
    box.scrollTo(
      offset(box.scrollLeft, box.clientWidth - HEADING_WIDTH, left, widthOf(cell.k)),
      offset(box.scrollTop, box.clientHeight - ROW_HEIGHT, cell.n * ROW_HEIGHT, ROW_HEIGHT),
    );
  }, [cell?.n, cell?.k]);

  function onKeyDown(event: KeyboardEvent): void {
    const move = moves[event.key];
    if (!move || event.altKey || event.metaKey) return;
    event.preventDefault();
    const [n, k] = cell ? move(cell.n, cell.k) : [0, 0];
    const row = Math.max(0, Math.min(lastRow, n));
    onPick(row, Math.max(0, Math.min(lastColumn(row), k)), 'arrows');
  }

  const [scrolled, setScrolled] = useState(0);
  const scrollBar = (scroller.current?.offsetWidth ?? 0) - (scroller.current?.clientWidth ?? 0);
  /** A number that an edge of the table cuts could pass for another, so it is left out. */
  function numberEndingAt(end: number, digits = '…'): ReactNode {
    const right = end - PADDING - scrolled;
    const left = right - DIGIT_WIDTH * Math.min(digits.length, WHOLE_DIGITS);
    if (right > (columns.scrollRect?.width ?? Infinity) - scrollBar)
      return <span className="cut">…</span>;
    return left < HEADING_WIDTH ? '…' : <Shortened digits={digits} />;
  }

  const { symbol, column } = facts[kind];
  const isCellShown = cell && inView.rows.includes(cell.n) && inView.columns.includes(cell.k);
  return (
    <>
      <div
        ref={scroller}
        className="numbers"
        role="grid"
        tabIndex={0}
        aria-label={`The numbers ${symbol}(n,${column})`}
        aria-rowcount={lastRow + 2}
        aria-colcount={lastColumn(lastRow) + 2}
        aria-activedescendant={isCellShown ? 'chosen-cell' : undefined}
        onKeyDown={onKeyDown}
        onScroll={({ currentTarget }) => setScrolled(currentTarget.scrollLeft)}
      >
        <div role="rowgroup" style={{ width: columns.getTotalSize(), height: rows.getTotalSize() }}>
          <div role="row" aria-rowindex={1} className="headings" style={{ height: ROW_HEIGHT }}>
            <div role="columnheader" aria-colindex={1} style={{ width: HEADING_WIDTH }}>
              n \ {column}
            </div>
            {shownColumns.map(({ index: k, start, size }) => (
              <div
                key={k}
                role="columnheader"
                aria-colindex={k + 2}
                className={k === cell?.k ? 'chosen' : undefined}
                style={{ left: start, width: size }}
              >
                {numberEndingAt(start + size, String(k))}
              </div>
            ))}
          </div>
          {shownRows.map(({ index: n, start: top }) => (
            <div key={n} role="row" aria-rowindex={n + 2} style={{ top, height: ROW_HEIGHT }}>
              <div
                role="rowheader"
                aria-colindex={1}
                className={n === cell?.n ? 'chosen' : undefined}
                style={{ width: HEADING_WIDTH }}
              >
                {n}
              </div>
              {shownColumns
                .filter(({ index: k }) => k <= lastColumn(n))
                .map(({ index: k, start, size }) => {
                  const isChosen = n === cell?.n && k === cell.k;
                  return (
                    <div
                      key={k}
                      id={isChosen ? 'chosen-cell' : undefined}
                      role="gridcell"
                      aria-colindex={k + 2}
                      aria-selected={isChosen}
                      style={{ left: start, width: size }}
                      onClick={() => onPick(n, k)}
                    >
                      {numberEndingAt(start + size, digitsAt(n, k))}
                    </div>
                  );
                })}
            </div>
          ))}
        </div>
      </div>
      <Problem error={error} />
    </>
  );
}
