import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { grouped } from '../figures.js';

const ROW_HEIGHT = 28;
const PRINTED = { rows: 200, columns: 7 };

interface Props {
  readonly label: string;
  readonly headings: readonly string[];
  readonly count: number;
  /** A row's name, and then its other cells. */
  readonly row: (index: number) => readonly string[];
}

/** The browser takes the page as it is when these events return. */
function useIsPrinting(): boolean {
  const [isPrinting, setPrinting] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    for (const type of ['beforeprint', 'afterprint'])
      addEventListener(type, () => flushSync(() => setPrinting(type === 'beforeprint')), {
        signal: listening.signal,
      });
    return () => listening.abort();
  }, []);
  return isPrinting;
}

/** Only the rows in view are in the page, unless it is being printed. */
export function WindowedTable({ label, headings, count, row }: Props): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 12,
  });
  const [shown, isPrinting] = [rows.getVirtualItems(), useIsPrinting()];
  const indices = isPrinting
    ? [...Array(Math.min(count, PRINTED.rows)).keys()]
    : shown.map(({ index }) => index);
  const columns = isPrinting ? PRINTED.columns : Infinity;
  const spacer = (height: number): ReactNode =>
    height > 0 && !isPrinting && <tr aria-hidden style={{ height }} />;
  return (
    <div ref={scroller} className="windowed" tabIndex={0} role="group" aria-label={label}>
      <table aria-rowcount={count + 1}>
        <thead>
          <tr aria-rowindex={1}>
            {headings.slice(0, columns).map((heading, i) => (
              <th key={i} scope="col" title={heading}>
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {spacer(shown.at(0)?.start ?? 0)}
          {indices.map((index) => {
            const [name, ...cells] = row(index).slice(0, columns);
            return (
              <tr key={index} aria-rowindex={index + 2} style={{ height: ROW_HEIGHT }}>
                <th scope="row" title={name}>
                  {name}
                </th>
                {cells.map((cell, i) => (
                  <td key={i}>{cell}</td>
                ))}
              </tr>
            );
          })}
          {spacer(rows.getTotalSize() - (shown.at(-1)?.end ?? 0))}
        </tbody>
      </table>
      {headings.length > columns && <small>The first {columns} columns. </small>}
      {isPrinting && count > PRINTED.rows && (
        <small>
          The first {PRINTED.rows} of {grouped(count)} rows.
        </small>
      )}
    </div>
  );
}
