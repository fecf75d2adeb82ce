import { useVirtualizer } from '@tanstack/react-virtual';
import { useRef, type ReactNode } from 'react';

const ROW_HEIGHT = 28;

interface Props {
  readonly label: string;
  readonly headings: readonly string[];
  readonly count: number;
  /** A row's name, and then its other cells. */
  readonly row: (index: number) => readonly string[];
}

/** Only the rows in view are in the page. */
export function WindowedTable({ label, headings, count, row }: Props): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 12,
  });
  const shown = rows.getVirtualItems();
  const spacer = (height: number): ReactNode => height > 0 && <tr aria-hidden style={{ height }} />;
  return (
    <div ref={scroller} className="windowed" tabIndex={0} role="group" aria-label={label}>
      <table aria-rowcount={count + 1}>
        <thead>
          <tr aria-rowindex={1}>
            {headings.map((heading, i) => (
              <th key={i} scope="col" title={heading}>
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {spacer(shown.at(0)?.start ?? 0)}
          {shown.map(({ index }) => {
            const [name, ...cells] = row(index);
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
    </div>
  );
}
