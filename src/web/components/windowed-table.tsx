// A table that may have many thousands of rows. Only the rows in view are in the page, between two
// empty rows that take the height of the rest. When the page is printed, all of the table is
// shown instead.
import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { formatGrouped } from '../format.js';
import './windowed-table.css';

/** In pixels. Every row has the same height, so that no row has to be measured. */
const ROW_HEIGHT = 28;

/** The rows that are kept ready above and below the view, so that scrolling shows no gap. */
const SPARE_ROWS = 12;

/** More columns beside the names would be too narrow on a sheet of paper. */
const COLUMNS_PER_PRINTED_TABLE = 6;

/** This many cells fill about a thousand sheets. Many more would hang the browser as it prints. */
const MAX_PRINTED_CELLS = 250_000;

/** All the columns of a row are in the page, so more of them would make scrolling slow. */
const MAX_COLUMNS_ON_SCREEN = 30;

interface Props {
  /** What the table holds, for those who cannot see it. */
  readonly label: string;
  readonly headings: readonly string[];
  readonly rowCount: number;
  /** Gives the text of a cell. Column 0 has the names of the rows. */
  readonly cell: (row: number, column: number) => string;
  /** Gives what to show in a cell after column 0, where its plain text is not enough. */
  readonly renderCell?: (row: number, column: number) => ReactNode;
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

/** The whole numbers from `start` up to, but not including, `end`. */
function range(start: number, end: number): number[] {
  return Array.from({ length: end - start }, (_, index) => start + index);
}

interface PartProps extends Props {
  readonly rows: readonly number[];
  /** The columns to show after that of the names. */
  readonly columns: readonly number[];
  /** The pixels that stand in for the rows above and below. */
  readonly gaps?: { above: number; below: number };
}

/** Some rows and columns of the table. ARIA counts rows from 1, and the headings are the first. */
function Part(props: PartProps): ReactNode {
  const { headings, rowCount, cell, renderCell = cell, rows, columns, gaps } = props;
  return (
    <table aria-rowcount={rowCount + 1}>
      <thead>
        <tr aria-rowindex={1}>
          {[0, ...columns].map((column) => (
            <th key={column} scope="col" title={headings[column]}>
              {headings[column]}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {gaps && <Spacer height={gaps.above} />}
        {rows.map((row) => (
          <tr key={row} aria-rowindex={row + 2} style={{ height: ROW_HEIGHT }}>
            <th scope="row" title={cell(row, 0)}>
              {cell(row, 0)}
            </th>
            {columns.map((column) => (
              <td key={column}>{renderCell(row, column)}</td>
            ))}
          </tr>
        ))}
        {gaps && <Spacer height={gaps.below} />}
      </tbody>
    </table>
  );
}

/** A table that is too wide for the paper goes on below itself, with the names repeated. */
function PrintedParts(props: Props): ReactNode {
  const { headings, rowCount } = props;
  const columnCount = headings.length - 1;
  const affordableColumns = Math.max(COLUMNS_PER_PRINTED_TABLE, MAX_PRINTED_CELLS / rowCount);
  const printedColumns = Math.min(columnCount, Math.floor(affordableColumns));
  const rows = range(0, rowCount);
  const parts: ReactNode[] = [];
  for (let first = 1; first <= printedColumns; first += COLUMNS_PER_PRINTED_TABLE) {
    const end = Math.min(first + COLUMNS_PER_PRINTED_TABLE, printedColumns + 1);
    parts.push(<Part key={first} {...props} rows={rows} columns={range(first, end)} />);
  }
  return (
    <>
      {printedColumns < columnCount && (
        <small>
          This table is too large to print whole. These are the first{' '}
          {formatGrouped(printedColumns)} of its {formatGrouped(columnCount)} columns.
        </small>
      )}
      {parts}
    </>
  );
}

/** A scrolling table whose rows are made only as they come into view. */
export function WindowedTable(props: Props): ReactNode {
  const { label, headings, rowCount } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count: rowCount,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: SPARE_ROWS,
  });
  const isPrinting = useIsPrinting();

  const inView = virtualizer.getVirtualItems();
  const rows = inView.map(({ index }) => index);
  const gaps = {
    above: inView.at(0)?.start ?? 0,
    below: virtualizer.getTotalSize() - (inView.at(-1)?.end ?? 0),
  };
  const columnCount = headings.length - 1;
  const columns = range(1, Math.min(columnCount, MAX_COLUMNS_ON_SCREEN) + 1);

  return (
    <>
      <div ref={scroller} className="windowed" tabIndex={0} role="group" aria-label={label}>
        {isPrinting ? (
          <PrintedParts {...props} />
        ) : (
          <Part {...props} rows={rows} columns={columns} gaps={gaps} />
        )}
      </div>
      {columns.length < columnCount && (
        <small className="on-screen">
          The first {columns.length} of {formatGrouped(columnCount)} columns.
        </small>
      )}
    </>
  );
}
