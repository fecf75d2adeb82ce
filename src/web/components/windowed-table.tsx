// A table that may have many thousands of rows. Only the rows in view are in the page, between two
// empty rows that take the height of the rest. When the page is printed, the table shows its first
// rows instead.
import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { formatGrouped } from '../format.js';

/** In pixels. Every row has the same height, so that no row has to be measured. */
const ROW_HEIGHT = 28;

/** The rows that are kept ready above and below the view, so that scrolling shows no gap. */
const SPARE_ROWS = 12;

/** More rows would fill more than a few sheets of paper. */
const MAX_PRINTED_ROWS = 200;

/** More columns would be too narrow on a sheet of paper. */
const MAX_PRINTED_COLUMNS = 7;

interface Props {
  /** What the table holds, for those who cannot see it. */
  readonly label: string;
  readonly headings: readonly string[];
  readonly rowCount: number;
  /** Gives a row's name, and then its other cells. */
  readonly row: (index: number) => readonly string[];
}

function useIsPrinting(): boolean {
  const [isPrinting, setPrinting] = useState(false);
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    // The browser prints the page as it is when the event returns, so React must render at once.
    addEventListener('beforeprint', () => flushSync(() => setPrinting(true)), { signal });
    addEventListener('afterprint', () => flushSync(() => setPrinting(false)), { signal });
    return () => controller.abort();
  }, []);
  return isPrinting;
}

function Spacer({ height }: { height: number }): ReactNode {
  return height > 0 && <tr aria-hidden style={{ height }} />;
}

function Row({ index, texts }: { index: number; texts: readonly string[] }): ReactNode {
  const [name, ...cells] = texts;
  // ARIA counts rows from 1, and the headings are the first.
  return (
    <tr aria-rowindex={index + 2} style={{ height: ROW_HEIGHT }}>
      <th scope="row" title={name}>
        {name}
      </th>
      {cells.map((cell, column) => (
        <td key={column}>{cell}</td>
      ))}
    </tr>
  );
}

/** A scrolling table whose rows are made only as they come into view. */
export function WindowedTable({ label, headings, rowCount, row }: Props): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count: rowCount,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: SPARE_ROWS,
  });
  const isPrinting = useIsPrinting();

  const inView = virtualizer.getVirtualItems();
  const heightAbove = inView.at(0)?.start ?? 0;
  const heightBelow = virtualizer.getTotalSize() - (inView.at(-1)?.end ?? 0);
  const indices = isPrinting
    ? Array.from({ length: Math.min(rowCount, MAX_PRINTED_ROWS) }, (_, index) => index)
    : inView.map(({ index }) => index);
  const maxColumns = isPrinting ? MAX_PRINTED_COLUMNS : Infinity;

  return (
    <div ref={scroller} className="windowed" tabIndex={0} role="group" aria-label={label}>
      <table aria-rowcount={rowCount + 1}>
        <thead>
          <tr aria-rowindex={1}>
            {headings.slice(0, maxColumns).map((heading, column) => (
              <th key={column} scope="col" title={heading}>
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {!isPrinting && <Spacer height={heightAbove} />}
          {indices.map((index) => (
            <Row key={index} index={index} texts={row(index).slice(0, maxColumns)} />
          ))}
          {!isPrinting && <Spacer height={heightBelow} />}
        </tbody>
      </table>
      {headings.length > maxColumns && <small>The first {maxColumns} columns. </small>}
      {isPrinting && rowCount > MAX_PRINTED_ROWS && (
        <small>
          The first {MAX_PRINTED_ROWS} of {formatGrouped(rowCount)} rows.
        </small>
      )}
    </div>
  );
}
